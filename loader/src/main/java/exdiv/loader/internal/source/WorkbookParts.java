package exdiv.loader.internal.source;

import exdiv.columns.internal.text.BadInput;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * What the workbook reader does not tell, from one pass over the tags of the packed parts: the
 * merged cells, and whether the formulas were ever calculated. The pass also counts the bytes,
 * since the sizes that an archive declares may lie, and retypes dates in ISO form as text, which
 * that reader can take.
 */
final class WorkbookParts {
  private static final long MAX_UNPACKED = 500L << 20;

  /** A sheet is streamed, but the other parts are held in memory. */
  private static final long MAX_HELD = 30L << 20;

  private static final int LONGEST_TAG = 2000;
  private static final int MOST_MERGED = 100_000;
  private static final String ISO_DATE = " t=\"d\"";

  /** The workbook, as its reader can take it. */
  final byte[] packed;

  /** Whether the program that wrote it left the formulas to whoever opens it. */
  boolean leavesFormulas;

  private final Map<String, List<String>> merged = new HashMap<>();
  private final Map<String, String> targets = new HashMap<>();
  private boolean hasIsoDates;
  private long total;
  private long held;

  WorkbookParts(byte[] given) throws IOException {
    scan(given, new ZipOutputStream(OutputStream.nullOutputStream()), Copy.NONE);
    if (hasIsoDates) {
      ByteArrayOutputStream retyped = new ByteArrayOutputStream();
      total = 0;
      held = 0;
      merged.clear();
      scan(given, new ZipOutputStream(retyped), Copy.ALL);
      packed = retyped.toByteArray();
    } else {
      packed = given;
    }
  }

  private enum Copy {
    NONE,
    ALL
  }

  /** Returns the ranges, such as H2:H3, that are merged in the sheet with a relationship's id. */
  List<String> mergedIn(String sheetId) {
    return merged.getOrDefault(targets.getOrDefault(sheetId, ""), List.of());
  }

  private void scan(byte[] given, ZipOutputStream copy, Copy wanted) throws IOException {
    try (copy;
        var zip =
            org.apache.commons.compress.archivers.zip.ZipFile.builder().setByteArray(given).get()) {
      for (var entry : Collections.list(zip.getEntries())) {
        copy.putNextEntry(new ZipEntry(entry.getName()));
        OutputStream out =
            new BufferedOutputStream(wanted == Copy.ALL ? copy : OutputStream.nullOutputStream());
        try (InputStream part = zip.getInputStream(entry)) {
          scanPart(entry.getName(), part, out);
        }
        out.flush();
      }
    }
  }

  private void scanPart(String name, InputStream part, OutputStream out) throws IOException {
    byte[] buffer = new byte[1 << 16];
    StringBuilder tag = new StringBuilder();
    for (int count = part.read(buffer); count > 0; count = part.read(buffer)) {
      total += count;
      held += name.contains("worksheets/") || name.contains("media/") ? 0 : count;
      if (total > MAX_UNPACKED || held > MAX_HELD) {
        throw new BadInput(
            "the workbook unpacks to more than the limit of 500 MB, or of 30 MB outside its sheets; save it as CSV");
      }
      for (int i = 0; i < count; i++) {
        if (tag.isEmpty() && buffer[i] != '<') {
          out.write(buffer[i]);
        } else if (tag.append((char) (buffer[i] & 0xFF)).length() > LONGEST_TAG
            || buffer[i] == '>') {
          out.write(see(name, tag.toString()).getBytes(StandardCharsets.ISO_8859_1));
          tag.setLength(0);
        }
      }
    }
    out.write(tag.toString().getBytes(StandardCharsets.ISO_8859_1));
  }

  /** Notes what a tag says, and returns it as it is to be copied. */
  private String see(String part, String tag) {
    if (tag.contains("mergeCell ")) {
      List<String> ranges = merged.computeIfAbsent(fileName(part), unused -> new ArrayList<>());
      if (ranges.size() == MOST_MERGED) {
        throw new BadInput(
            "a sheet has more than the limit of 100,000 merged cells; save it as CSV");
      }
      ranges.add(attribute(tag, "ref"));
    } else if (part.endsWith("workbook.xml.rels") && tag.contains("Relationship ")) {
      targets.put(attribute(tag, "Id"), fileName(attribute(tag, "Target")));
    } else if (part.endsWith("workbook.xml") && tag.contains("calcPr ")) {
      leavesFormulas = attribute(tag, "fullCalcOnLoad").matches("1|true");
    } else if (tag.contains(ISO_DATE) && part.contains("worksheets/")) {
      hasIsoDates = true;
      return tag.replace(ISO_DATE, " t=\"str\"");
    }
    return tag;
  }

  private static String attribute(String tag, String name) {
    int start = tag.indexOf(" " + name + "=\"");
    int end = start < 0 ? -1 : tag.indexOf('"', start + name.length() + 3);
    return end < 0 ? "" : tag.substring(start + name.length() + 3, end);
  }

  private static String fileName(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
