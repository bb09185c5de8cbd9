// one

/* two
   three */
//== unchanged
