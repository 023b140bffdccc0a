package exdiv.cli.internal.common;

/** The exit statuses. */
public final class Exit {
  public static final int ALL_OK = 0;
  public static final int SOME_NOT_OK = 1;
  public static final int UNUSABLE = 2;

  private Exit() {}
}
