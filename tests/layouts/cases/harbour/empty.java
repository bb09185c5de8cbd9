//== unchanged
