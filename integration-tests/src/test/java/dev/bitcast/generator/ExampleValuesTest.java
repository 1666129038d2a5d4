package dev.bitcast.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bitcast.testing.Needs;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The values that the example layouts give, and frames built with them, beside outside decoders.
 */
class ExampleValuesTest extends ExampleCase {
  @Test
  void sbfRangesDopplersAndStrengthsAreConvbins() throws Exception {
    List<Map<String, Object>> blocks = decode("sbf", "Sbf");
    Path rinex = folder.resolve("sbf.obs");
    run(
        "convbin",
        "-r",
        "sbf",
        "-v",
        "3.04",
        "-od",
        "-os",
        "-o",
        rinex,
        Needs.shared("formats/sbf.bin"));
    List<String> theirs =
        Files.readAllLines(rinex).stream()
            .filter(line -> line.matches("G\\d\\d +\\d.*"))
            // C1C, D1C and S1C. The phase lies between the first two.
            .map(
                line ->
                    String.join(
                        " ",
                        line.substring(0, 3),
                        line.substring(3, 17).strip(),
                        line.substring(35, 49).strip(),
                        line.substring(51, 65).strip()))
            .toList();

    List<Map<String, Object>> ours =
        rows(blocks, "channels").stream().filter(row -> row.get("signal").equals(0L)).toList();

    assertThat(blocks).hasSize(748);
    assertThat(ours).hasSizeGreaterThan(80).hasSameSizeAs(theirs);
    for (Map<String, Object> row : ours) {
      String start =
          String.format(
              Locale.ROOT, "G%02d %.3f ", (Long) row.get("satellite"), number(row, "pseudorange"));
      String[] found =
          theirs.stream()
              .filter(line -> line.startsWith(start))
              .findFirst()
              .orElseThrow()
              .split(" ", -1);
      assertThat(number(row, "doppler")).isCloseTo(Double.parseDouble(found[2]), within(0.001));
      // Debian's convbin counts quarters of a dB-Hz, and prints them as thousandths.
      double strength = Double.parseDouble(found[3]);
      assertThat(number(row, "cn0"))
          .isCloseTo(strength < 1 ? 250 * strength : strength, within(0.001));
    }
    assertThat(blocks)
        .filteredOn(block -> block.get("type").equals(4007L))
        .hasSize(12)
        .allMatch(fix -> fix.get("course") == null && fix.get("solution") instanceof String);
  }

  @Test
  void ccsdsHeadersAreTsharksAndThePositionIsAnOrbit() throws Exception {
    List<Map<String, Object>> packets = decode("ccsds", "Ccsds");
    List<byte[]> frames = new ArrayList<>();
    for (Map<String, Object> packet : packets) {
      frames.add(frameOf(packet));
    }

    assertThat(packets)
        .hasSize(101)
        .map(packet -> packet.get("type") + "\t" + packet.get("sequenceCount"))
        .isEqualTo(
            tshark(
                pcap(frames),
                "-d",
                "udp.port==20000,ccsds",
                "-e",
                "ccsds.apid",
                "-e",
                "ccsds.seqnum"));
    assertThat(packets)
        .filteredOn(packet -> packet.containsKey("position"))
        .hasSize(39)
        .allSatisfy(
            packet -> {
              assertThat(length(packet.get("position"))).isBetween(6.85e6, 6.95e6);
              assertThat(length(packet.get("velocity"))).isBetween(7.0e3, 7.7e3);
            });
  }

  private static double length(Object vector) {
    return Math.sqrt(
        ((List<?>) vector).stream().mapToDouble(part -> Math.pow((Double) part, 2)).sum());
  }

  @Test
  void beastValuesArePyModeSs() throws Exception {
    List<Map<String, Object>> messages = decode("beast", "Beast");
    String json =
        Files.readString(Needs.shared("formats/beast-expected.json")).toLowerCase(Locale.ROOT);
    Map<String, Integer> compared = new TreeMap<>();

    for (Map<String, Object> message : messages) {
      byte[] payload = Compiled.encode(compiled.fromValues(protocol + "Message", message));
      int at = json.indexOf(HexFormat.of().formatHex(payload, 8, payload.length));
      Map<String, Object> ours = new HashMap<>(message);
      ours.put("cpr_format", message.get("cprFormat"));
      ours.put(
          "vertical_rate",
          message.containsKey("verticalRate")
              ? number(message, "verticalRate")
                  * (message.get("isDescending").equals(true) ? -1 : 1)
              : null);
      if (message.containsKey("eastWestSpeed")) {
        ours.put(
            "groundspeed",
            Math.floor(
                Math.hypot(number(message, "eastWestSpeed"), number(message, "northSouthSpeed"))));
      }
      Matcher theirs =
          Pattern.compile("\"(\\w+)\": \"?([-\\w.]+)")
              .matcher(at < 0 ? "" : json.substring(at, json.indexOf('}', at)));
      while (theirs.find()) {
        Object value = ours.get(theirs.group(1));
        if (value instanceof Number number) {
          assertThat(number.doubleValue())
              .as(theirs.group())
              .isCloseTo(Double.parseDouble(theirs.group(2)), within(0.0));
        } else if (value != null) {
          assertThat(value.toString().replace(' ', '_')).isEqualToIgnoringCase(theirs.group(2));
        }
        compared.merge(theirs.group(1), value == null ? 0 : 1, Integer::sum);
      }
    }

    assertThat(messages).hasSize(2000);
    assertThat(
            List.of(
                "df", "altitude", "callsign", "icao", "groundspeed", "vertical_rate", "cpr_format"))
        .allSatisfy(key -> assertThat(compared.get(key)).as(key).isPositive());
  }

  @Test
  void mpegTsTablesAreTsharksAndItAcceptsOurs() throws Exception {
    List<Map<String, Object>> packets = decode("mpegts", "MpegTs");
    List<Map<String, Object>> maps =
        packets.stream().filter(packet -> packet.containsKey("streams")).toList();
    Path capture = Needs.shared("formats/mpegts.bin");

    assertThat(packets)
        .hasSize(44)
        .map(
            packet ->
                String.format(
                    "0x%08x\t%s", (Long) packet.get("type"), packet.get("continuityCounter")))
        .isEqualTo(tshark(capture, "-e", "mp2t.pid", "-e", "mp2t.cc"));
    assertThat(maps)
        .hasSize(3)
        .map(
            map ->
                rows(List.of(map), "streams").stream()
                        .map(row -> String.format("0x%04x", (Long) row.get("pid")))
                        .collect(Collectors.joining(","))
                    + "\t"
                    + rows(rows(List.of(map), "streams"), "descriptors").get(0).get("language"))
        .isEqualTo(
            tshark(
                capture,
                "-Y",
                "mpeg_pmt",
                "-e",
                "mpeg_pmt.stream.elementary_pid",
                "-e",
                "mpeg_descr.lang.code"));

    ByteArrayOutputStream built = new ByteArrayOutputStream();
    for (int counter = 0; counter < 8; counter++) {
      built.write(
          frameOf(
              Map.of(
                  "type",
                  0,
                  "continuityCounter",
                  counter,
                  "id",
                  1,
                  "programs",
                  List.of(Map.of("number", 7, "pid", 0x1E0)))));
      Map<String, Object> map = new HashMap<>(maps.get(0));
      map.putAll(
          Map.of(
              "type",
              0x1E0,
              "continuityCounter",
              counter,
              "id",
              7,
              "pcrPid",
              0x100,
              "programInfo",
              "",
              "streams",
              List.of(
                  Map.of(
                      "streamType",
                      "AAC",
                      "pid",
                      0x123,
                      "descriptors",
                      List.of(
                          Map.of("tag", 10, "language", "fin"),
                          Map.of("tag", 0x52, "data", "09"))))));
      built.write(frameOf(map));
    }
    assertThat(
            tshark(
                Files.write(folder.resolve("built.ts"), built.toByteArray()),
                "-o",
                "mpeg_sect.verify_crc:TRUE",
                "-Y",
                "mpeg_pmt && !_ws.expert",
                "-e",
                "mpeg_pmt.stream.elementary_pid",
                "-e",
                "mpeg_descr.lang.code",
                "-e",
                "mpeg_sect.crc.status"))
        .hasSize(8)
        .containsOnly("0x0123\tfin\t1");
  }

  @Test
  void h264ParametersAreFfmpegs() throws Exception {
    List<Map<String, Object>> units = decode("h264", "Avc");
    String trace =
        String.join(
                "\n",
                run(
                    "ffmpeg",
                    "-f",
                    "h264",
                    "-i",
                    Needs.shared("formats/h264.bin"),
                    "-c",
                    "copy",
                    "-bsf:v",
                    "trace_headers",
                    "-f",
                    "null",
                    "-"))
            + Files.readString(folder.resolve("errors"));
    Map<String, Object> ours = new HashMap<>(units.get(3));
    ours.putAll(units.get(2));

    assertThat(units).map(unit -> unit.get("type")).containsExactly(9L, 6L, 7L, 8L, 5L);
    for (String pair :
        List.of(
            "profile profile_idc 0",
            "level level_idc 0",
            "frameNumberBits log2_max_frame_num_minus4 4",
            "orderType pic_order_cnt_type 0",
            "referenceFrames max_num_ref_frames 0",
            "widthInMacroblocks pic_width_in_mbs_minus1 1",
            "heightInMapUnits pic_height_in_map_units_minus1 1",
            "aspect aspect_ratio_idc 0",
            "unitsInTick num_units_in_tick 0",
            "timeScale time_scale 0",
            "initialQp pic_init_qp_minus26 26",
            "chromaQpOffset chroma_qp_index_offset 0")) {
      String[] names = pair.split(" ", -1);
      Matcher theirs = Pattern.compile(" " + names[1] + " +[01]+ = (-?\\d+)").matcher(trace);
      assertThat(theirs.find()).as(pair).isTrue();
      assertThat(ours)
          .containsEntry(names[0], Long.parseLong(theirs.group(1)) + Long.parseLong(names[2]));
    }
  }

  @Test
  void asterixRecordsAreTsharksAndItAcceptsOurs() throws Exception {
    List<Map<String, Object>> blocks = decode("asterix", "Asterix");
    Path capture = Needs.shared("formats/asterix.pcap");
    List<String> pairs =
        List.of(
            "sic 048_010_SIC",
            "timeOfDay 048_140_VALUE",
            "range 048_040_RHO",
            "azimuth 048_040_THETA",
            "squawk 048_070_MODE3A",
            "amplitude 048_130_SAM_VALUE",
            "trackNumber 048_161_TRN",
            "groundSpeed 048_200_GSP",
            "heading 048_200_HDG",
            "height 048_110_3DH",
            "sector 034_020_VALUE",
            "latitude 034_120_LAT",
            "rotationPeriod 034_041_VALUE");
    List<Object> arguments = new ArrayList<>(List.of("-d", "udp.port==20000-23000,asterix"));
    pairs.forEach(pair -> arguments.addAll(List.of("-e", "asterix." + pair.split(" ", -1)[1])));
    List<String> lines = tshark(capture, arguments.toArray());

    assertThat(blocks).hasSize(120);
    assertThat(
            rows(
                blocks.stream().filter(block -> block.get("type").equals(48L)).toList(), "records"))
        .hasSize(128);
    for (int i = 0; i < pairs.size(); i++) {
      int column = i;
      String[] names = pairs.get(i).split(" ", -1);
      Long category = Long.valueOf(names[1].substring(0, 3));
      double[] theirs =
          lines.stream()
              .flatMap(line -> Stream.of(line.split("\t", -1)[column].split(",", -1)))
              .filter(cell -> !cell.isEmpty())
              .mapToDouble(
                  cell -> cell.startsWith("0x") ? Integer.decode(cell) : Double.parseDouble(cell))
              .toArray();
      double[] ours =
          rows(
                  blocks.stream().filter(block -> block.get("type").equals(category)).toList(),
                  "records")
              .stream()
              .filter(row -> row.get(names[0]) != null)
              .mapToDouble(row -> number(row, names[0]))
              .toArray();
      assertThat(ours).as(pairs.get(i)).isNotEmpty().containsExactly(theirs, within(1e-6));
    }

    byte[] built =
        frameOf(
            Map.of(
                "type",
                48,
                "records",
                List.of(
                    Map.of(
                        "sac",
                        1,
                        "sic",
                        2,
                        "descriptor",
                        List.of(Map.of("bits", 0x50), Map.of("bits", 0)),
                        "replies",
                        9,
                        "callsign",
                        "BITCAST1",
                        "height",
                        1250),
                    Map.of("sac", 1, "sic", 3, "range", 12.5, "azimuth", 90))));
    assertThat(
            tshark(
                pcap(List.of(built)),
                "-d",
                "udp.port==20000,asterix",
                "-Y",
                "!_ws.expert",
                "-e",
                "asterix.048_130_SRR_VALUE",
                "-e",
                "asterix.048_240_VALUE",
                "-e",
                "asterix.048_110_3DH",
                "-e",
                "asterix.048_040_RHO"))
        .containsExactly("9\tBITCAST1\t1250\t12.5");
  }
}
