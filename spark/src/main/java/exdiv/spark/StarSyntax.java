package exdiv.spark;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.catalyst.parser.ParserInterface;

/**
 * Lets {@code exdiv_price(...).*} spread its struct over columns. Spark's grammar allows a star
 * only after a name, so the call is rewritten as {@code inline(array(exdiv_price(...)))}. No valid
 * statement is changed.
 */
final class StarSyntax {
  /**
   * Quoted text and comments, which are passed over, and then the opening and closing of a call.
   */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?is)\\br'[^']*+'|\\br\"[^\"]*+\"|'(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\"|`[^`]*+`|--[^\\n]*+|(?<comment>/\\*)"
              + "|(?<open>(?<ours>\\bexdiv_(?:price|greeks|implied_vol)\\s*)?\\()|(?<close>\\)(?<star>\\s*\\.\\s*\\*)?)");

  private StarSyntax() {}

  /**
   * Returns a parser that rewrites first. A proxy, since the interface gains methods from one Spark
   * to the next.
   */
  static ParserInterface before(ParserInterface parser) {
    return (ParserInterface)
        Proxy.newProxyInstance(
            ParserInterface.class.getClassLoader(),
            new Class<?>[] {ParserInterface.class},
            (proxy, method, arguments) -> {
              if (arguments != null
                  && arguments[0] instanceof String sql
                  && sql.toLowerCase(Locale.ROOT).contains("exdiv_")) {
                arguments[0] = rewrite(sql);
              }
              try {
                return method.invoke(parser, arguments);
              } catch (InvocationTargetException e) {
                throw Objects.requireNonNullElse(e.getCause(), e);
              }
            });
  }

  /** Spark's comments nest, but a hint within one opens none. */
  private static int endOfComment(String sql, int from) {
    int at = from;
    for (int depth = 1; depth > 0 && at < sql.length(); ) {
      int change =
          sql.startsWith("*/", at)
              ? -1
              : sql.startsWith("/*", at) && !sql.startsWith("/*+", at) ? 1 : 0;
      depth += change;
      at += change == 0 ? 1 : 2;
    }
    return at;
  }

  static String rewrite(String sql) {
    StringBuilder out = new StringBuilder();
    // Where each open bracket's call starts in the output, if it is one of ours.
    Deque<OptionalInt> open = new ArrayDeque<>();
    Matcher token = TOKEN.matcher(sql);
    int copied = 0;
    while (token.find(copied)) {
      if (token.group("comment") != null) {
        int end = endOfComment(sql, token.end());
        out.append(sql, copied, end);
        copied = end;
        continue;
      }
      out.append(sql, copied, token.start());
      copied = token.end();
      if (token.group("open") != null) {
        open.push(token.group("ours") == null ? OptionalInt.empty() : OptionalInt.of(out.length()));
      }
      OptionalInt call =
          token.group("close") == null || open.isEmpty() ? OptionalInt.empty() : open.pop();
      if (call.isPresent() && token.group("star") != null) {
        out.insert(call.getAsInt(), "inline(array(").append(")))");
      } else {
        out.append(token.group());
      }
    }
    return out.append(sql, copied, sql.length()).toString();
  }
}
