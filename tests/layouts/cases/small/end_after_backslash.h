#define A \


//== unchanged
