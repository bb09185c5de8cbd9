package harbour;

/**
 * Something that the harbour cannot do as asked.
 */
public class HarbourException extends RuntimeException
{
  private static final long serialVersionUID = 1L;

  public HarbourException( String message )
  {
    super( message );
  }

  public HarbourException( String message, Throwable cause )
  {
    super( message, cause );
  }

  public Throwable rootCause()
  {
    Throwable cause = this;
    while( cause.getCause() != null )
    {
      cause = cause.getCause();
    }
    return cause;
  }
}
