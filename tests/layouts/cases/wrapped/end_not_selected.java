public class Buoy {
}//== lines
1-1
//== unchanged
