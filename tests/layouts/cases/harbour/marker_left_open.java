// style: off
class Open {int a=1;}  


//== unchanged
