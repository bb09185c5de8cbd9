public class Buoy {
}



//== lines
5-5
