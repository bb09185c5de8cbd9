

//== unchanged
