public class Buoy {
  /**
  * Old.
  * New.
  */
  int a;
}
//== lines
4-4
//== unchanged
