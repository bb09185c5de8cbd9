public class Buoy {
  /**  
 * Adds one.  
     * 
   * @return the sum
  */
  public int flash(Tide tide) {
    /* Twice, 
       or not at all. */ 
    // 
    return 1; // one 
  }
}
//== contains
   * Adds one.
   * 
   * @return the sum
   */
