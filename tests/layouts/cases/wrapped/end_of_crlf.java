public class Buoy {
}//== formatted
public class Buoy {
}
