public class Buoy {
  /*****
   * A box.
  ******/

  /// Markdown,  
  /// in two lines.
  int a;

  /* Joined \ 
   * or not. */
  int b;
}
//== unchanged
