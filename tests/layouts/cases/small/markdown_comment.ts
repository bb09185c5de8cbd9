/**
 * A break,  
 * a slip, 
 * ```
 * code 
 * ```
 */
report( a, b );
//== contains
 * A break,  
 * a slip,
 * ```
 * code 
