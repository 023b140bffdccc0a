package exdiv.american.internal.continuation;

import java.util.ArrayList;
import java.util.List;

/**
 * The quadrature rules that a sweep chose, in order. A sweep on a slightly different market repeats
 * them, since a change of rule would show as noise in a Greek.
 */
public final class RuleChoices {
  private final List<Integer> made;
  private int next;

  public RuleChoices() {
    this(new ArrayList<>());
  }

  private RuleChoices(List<Integer> made) {
    this.made = made;
  }

  /** Returns choices that start again from the first of these. */
  public RuleChoices repeated() {
    return new RuleChoices(made);
  }

  /** Returns the choice that was made at this step; if there was none, makes the proposed one. */
  int next(int proposed) {
    if (next == made.size()) {
      made.add(proposed);
    }
    return made.get(next++);
  }
}
