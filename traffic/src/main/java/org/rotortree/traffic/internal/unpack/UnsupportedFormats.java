package org.rotortree.traffic.internal.unpack;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Formats that are recognised only to say how to convert them. */
final class UnsupportedFormats {
  private static final String SAVE = "save it as CSV";
  private static final String COPY = "copy its table into a CSV file";
  private static final String EDITCAP = "convert it with Wireshark's editcap -F pcap FILE out.pcap";
  private static final String NUMPY =
      "write the array as CSV with numpy.savetxt('out.csv', array, fmt='%s', delimiter=',')";

  static final String OFFICE = advice("an Office spreadsheet or document (xlsx, docx)", SAVE);

  /** Some signatures are words, which a text may start with too. No text has these bytes. */
  private static final Pattern BINARY =
      Pattern.compile("[\\x00-\\x08\\x0e-\\x19\\x1c-\\x1f]|^%PDF-\\d");

  private record Format(Pattern start, String advice) {}

  /** By the file's first bytes, each as one character. */
  private static final List<Format> FILES =
      List.of(
          format("snoop\\x00{3}", "a snoop capture", EDITCAP),
          format("GMBU|RTSS", "a Microsoft Network Monitor (NetMon) capture", EDITCAP),
          format("XCP\\x00|TRSNIFF data", "a Sniffer or NetXRay capture", EDITCAP),
          format("\\x7fver", "an OmniPeek capture", EDITCAP),
          format("iptrace [12]\\.0", "an AIX iptrace capture", EDITCAP),
          format("ObserverPktBuffer", "an Observer capture", EDITCAP),
          format(
              "\\xa1\\xb2\\x34\\xcd|\\xcd\\x34\\xb2\\xa1|\\xa1\\x2b\\x3c\\x4d|\\x4d\\x3c\\x2b\\xa1",
              "a vendor's variant of pcap",
              "save it as standard pcap in the program that wrote it"),
          format(
              "\\x0c\\xa5[\\x01-\\x03]\\x00|\\xa5\\x0c\\x00[\\x01-\\x03]",
              "an nfcapd flow file",
              "convert it with nfdump -r FILE -o csv"),
          format(
              "\\xde\\xad\\xbe\\xef",
              "a SiLK flow file",
              "convert it with rwcut --delimited=, FILE"),
          format(
              ".{1,2}(\\n\\x05\\d\\.\\d\\.\\d|\\x12.{1,2}\\n\\x06schema)",
              "a Chakra execution trace",
              "write all its ranks as one GOAL file"),
          format("PAR[1E]", "a Parquet file", pandas("read_parquet")),
          format("ORC", "an ORC file", pandas("read_orc")),
          format("ARROW1|FEA1", "an Arrow (Feather) file", pandas("read_feather")),
          format(
              "Obj\\x01", "an Avro file", "convert it to JSON lines with avro-tools tojson FILE"),
          format(
              "SQLite format 3\\x00",
              "an SQLite database",
              "write a table as CSV with sqlite3 -header -csv FILE 'select * from TABLE'"),
          format(
              ".{8}DUCK", "a DuckDB database", "write a table as CSV with COPY TABLE TO 'out.csv'"),
          format(
              "\\x89HDF\\r\\n\\x1a\\n",
              "an HDF5 file",
              "write its table as CSV with h5py or pandas.read_hdf"),
          format("CDF[\\x01\\x02\\x05]", "a NetCDF file", "write its table as CSV with xarray"),
          format("\\x93NUMPY", "a NumPy array (npy)", NUMPY),
          format("MATLAB \\d\\.\\d MAT-file", "a MATLAB file", "write it as CSV with writematrix"),
          format(
              "\\x80[\\x02\\x03][\\]}(c]|\\x80[\\x04\\x05]\\x95",
              "a Python pickle",
              pandas("read_pickle")),
          format("RD[XB][23]\\n|X\\n\\x00{3}[\\x02\\x03]", "R data", "save it with write.csv"),
          format(
              "\\xd0\\xcf\\x11\\xe0\\xa1\\xb1\\x1a\\xe1",
              "an Excel spreadsheet (xls) or another Office document",
              SAVE),
          format("%PDF-\\d", "a PDF document", COPY + ", for example with pdftotext -layout FILE"),
          format("7z\\xbc\\xaf\\x27\\x1c", "a 7z archive", "unpack it with 7z x FILE"),
          format("Rar!\\x1a\\x07", "a rar archive", "unpack it with unrar x FILE"),
          format("PK\\x07\\x08|PK00PK", "part of a split zip archive", "unpack it with 7z x FILE"),
          format("\\x1f\\x9d", "data packed by compress (.Z)", "unpack it with gzip -d FILE"),
          format("\\x02\\x21\\x4c\\x18", "LZ4's legacy format", "unpack it with lz4 -d FILE"),
          format("LZIP\\x01", "lzip data", "unpack it with lzip -d FILE"),
          format(
              "\\x5d\\x00\\x00.{2}(\\xff{8}|.{5}\\x00{3})",
              "lzma data", "unpack it with xz -d FILE"),
          format("\\x89LZO\\x00", "lzop data", "unpack it with lzop -d FILE"),
          format("\\xff\\x06\\x00\\x00sNaPpY", "Snappy data", "unpack it with snzip -d FILE"));

  /** Formats that are zip archives, by the name of an entry. */
  private static final List<Format> ZIP_ENTRIES =
      List.of(
          format("xl/.*\\.(xml|bin|rels)$", "an Excel spreadsheet (xlsx)", SAVE),
          format("(word|ppt)/.*\\.(xml|rels)$", "a Word or PowerPoint document", COPY),
          format("mimetype$", "an OpenDocument spreadsheet (ods) or document", SAVE),
          format("Index/.*\\.iwa$", "an Apple Numbers spreadsheet", "export it as CSV"),
          format(".*\\.npy$", "an archive of NumPy arrays (npz)", NUMPY));

  private UnsupportedFormats() {}

  static @Nullable String adviceFor(byte[] head) {
    String start = new String(head, ISO_8859_1);
    return BINARY.matcher(start).find() ? find(FILES, start) : null;
  }

  static @Nullable String adviceForZipEntry(String name) {
    return find(ZIP_ENTRIES, name);
  }

  private static @Nullable String find(List<Format> formats, String text) {
    return formats.stream()
        .filter(format -> format.start().matcher(text).lookingAt())
        .map(Format::advice)
        .findFirst()
        .orElse(null);
  }

  private static Format format(String start, String name, String remedy) {
    return new Format(Pattern.compile(start, Pattern.DOTALL), advice(name, remedy));
  }

  private static String advice(String name, String remedy) {
    return "this is " + name + ", which is unsupported; " + remedy;
  }

  private static String pandas(String reader) {
    return "convert it to CSV, for example with pandas."
        + reader
        + "(FILE).to_csv('out.csv', index=False)";
  }
}
