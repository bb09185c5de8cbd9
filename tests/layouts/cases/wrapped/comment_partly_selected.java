public class Buoy {
  /**
   * Old. 
    * New. 
   * Old. 
   */
  int a;
}

//== lines
4-4
//== contains
   * Old. 
   * New.
   * Old. 
