package org.mora.cli.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.solver.InvalidInputException;

/** In the tables below, a tilde stands for a line break. */
class SeriesReaderTest {
    private static final ReadOptions PLAIN = new ReadOptions("", List.of(), List.of(), List.of(), "", "");
    private static final String CLEAN = "year,hare,lynx~1900,1030.5,4~1901,47.25,6~1902,70,9~1903,-7.5,35~1904,36,5~";
    private static final double[][] ROWS = {
        {1900, 1030.5, 4}, {1901, 47.25, 6}, {1902, 70, 9}, {1903, -7.5, 35}, {1904, 36, 5}
    };

    private record Read(SeriesReader reader, double[][] rows) {
        double[] column(int index) {
            return Stream.of(rows).mapToDouble(row -> row[index]).toArray();
        }

        String notes() {
            return String.join("\n", reader.notes());
        }
    }

    private static Read read(String text) throws IOException {
        return read(text, PLAIN);
    }

    private static Read read(String text, ReadOptions options) throws IOException {
        return read(text.replace('~', '\n').getBytes(StandardCharsets.UTF_8), options);
    }

    private static Read read(byte[] bytes, ReadOptions options) throws IOException {
        SeriesReader reader = new SeriesReader(new ByteArrayInputStream(bytes), options);
        List<double[]> rows = new ArrayList<>();
        reader.read((time, values) -> rows.add(DoubleStream.concat(DoubleStream.of(time), Arrays.stream(values))
                .toArray()));
        return new Read(reader, rows.toArray(double[][]::new));
    }

    static Stream<String> styles() {
        String body = CLEAN.substring(CLEAN.indexOf('~'));
        return Stream.of(
                CLEAN,
                "\uFEFF" + CLEAN.replace("~", "\r\n"),
                CLEAN.replace('~', '\r').strip(),
                "# From a survey~# of 2017, by post~" + CLEAN.replace(",", ", "),
                CLEAN.replace(',', ';').replace('.', ','),
                CLEAN.replace(',', ';').replace('.', ',').replace("1030", "1.030"),
                CLEAN.replace(',', '\t').replace("1030", "1,030"),
                CLEAN.replace(',', ' ').replace('.', ','),
                CLEAN.replace(",", "   ").replace("hare", "hare (per km)"),
                CLEAN.replace("1030.5", "\"1 030.5\"").replace("-", "−").replace("70", "7e1"),
                CLEAN.replaceAll("([^,~]+)", "\"$1\"").replace('.', ','),
                "# year  hare    lynx" + body.replace(',', '\t'),
                "Pelts traded~~Exported,2024-01-05~" + CLEAN + ",,~Source: the company~",
                "year,hare,lynx~,thousands,thousands" + body,
                "year,hare,lynx~(AD),(n),(kg)" + body,
                ",Counts,~" + CLEAN,
                "sep=;~" + CLEAN.replace(',', ';'),
                "time (year),hare [1000],lynx (n)" + body.replace("~1902", "~~ ~,,~1902"),
                CLEAN.replace("~", ",~"),
                "\"\",year,hare,lynx" + body.replaceAll("~190(\\d)", "~\"1$1\",190$1"),
                "year hare lynx" + body.replaceAll("~190(\\d)", "~\"$1\",190$1").replace(',', ' '),
                "\"\",hare,lynx" + body,
                "hare,lynx,year" + body.replaceAll("~(\\d+),([^~]*)", "~$2,$1"),
                "year,note,hare,lynx" + body.replaceAll("(~\\d+)", "$1,\"wet,\n\"\"cold\"\"\""));
    }

    @ParameterizedTest
    @MethodSource("styles")
    void everyStyleGivesTheCleanRows(String text) throws IOException {
        Read read = read(text);
        assertThat(read.reader().names()).containsExactly("hare", "lynx");
        assertThat(read.rows()).isDeepEqualTo(ROWS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void encodingsKeepAccents(String charset) throws IOException {
        Read read = read(CLEAN.replace("hare", "lièvre").replace('~', '\n').getBytes(Charset.forName(charset)), PLAIN);
        assertThat(read.reader().names()).containsExactly("lièvre", "lynx");
        assertThat(read.rows()).isDeepEqualTo(ROWS);
    }

    @Test
    void aFileWithNoHeaderLosesNoRowAndKnowsItsYears() throws IOException {
        Read read = read(CLEAN.substring(CLEAN.indexOf('~') + 1));
        assertThat(read.rows()).isDeepEqualTo(ROWS);
        assertThat(read.notes()).contains("no header", "'column1' is taken as the time");
        assertThat(read("count~4,5~12~3,25~7,5").column(1)).containsExactly(4.5, 12, 3.25, 7.5);
        assertThat(read("4~12~~3~7").notes()).contains("line 3", "not counted");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NA", "NaN", "n/a", "#N/A", "#DIV/0!", ".", "-", "NULL"})
    void missingValuesAreNotNumbers(String spelling) throws IOException {
        assertThat(read(CLEAN.replace("1030.5", spelling)).rows()[0]).containsExactly(1900, Double.NaN, 4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            2020-02-27;2020-02-28;2020-02-29;2020-03-01         | days    | 1
            11/02/2020;12/02/2020;13/02/2020;14/02/2020         | days    | 1
            2/11/20;2/18/20;2/25/20;3/3/20                      | days    | 7
            01.02.2020;02.02.2020;03.02.2020;04.02.2020         | days    | 1
            2019-12-31;2020-01-31;2020-02-29;2020-03-31         | months  | 1
            Nov 2019;Dec 2019;Jan 2020;Feb 2020                 | months  | 1
            2019Q3;2019Q4;2020Q1;2020Q2                         | months  | 3
            1 Jun 2019;1 Jun 2020;1 Jun 2021;1 Jun 2022         | years   | 1
            20200228;20200229;20200301;20200302                 | days    | 1
            2020-03-29T00:00+01:00;2020-03-29T01:00+01:00;2020-03-29T03:00+02:00;2020-03-29T04:00+02:00 | hours | 1
            11:59:40 AM;11:59:50 AM;12:00:00 PM;12:00:10 PM     | seconds | 10
            """)
    void regularDatesAreEven(String dates, String unit, double step) throws IOException {
        Read read = read("date,x~" + dates.replace(";", ",1.5~") + ",2");
        double[] times = read.column(0);
        assertThat(read.reader().timeUnit()).isEqualTo(unit);
        assertThat(Arrays.stream(times).map(time -> time - times[0]).toArray())
                .containsExactly(0, step, 2 * step, 3 * step);
    }

    @Test
    void yearAndMonthMakeOneTime() throws IOException {
        Read read = read("year,month,count~1999,Nov,4~1999,Dec,7~2000,Jan,3~2000,Feb,5");
        assertThat(read.reader().names()).containsExactly("count");
        assertThat(read.column(0)).containsExactly(0, 1, 2, 3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            t;x~1;1,234~2;987~3;2,500~4;12                        | line 2: the comma of '1,234'
            t;x~1;546~2;1.033~3;2.129~4;957                       | line 3: the point of '1.033'
            t;x~1;4,5~2;3,5~3;2.5~4;1,5                           | line 4: '2.5' in column 'x' does not have the decimal comma
            4,5~12,25~3,5~7,75                                    | --decimal
            year,x~1900,4,5~1901,3,5~1902,7,1~1903,2,2            | line 2 has 3 cells
            t,x~1,4~2,3,5~3,7~4,2~5,1                             | line 3 has 3 cells
            t x y~1 4 2~2 3 1~3 7~4 2 2~5 1 9                     | line 4 has 2 cells
            date,x~01/02/2020,1~02/02/2020,4~03/02/2020,2         | --dates dmy
            t,x~1,4~2,-999~3,7~4,2                                | line 3: -999 in column 'x' may be a code
            t,x~1,about 4~2,3~3,7~4,2                             | line 2: 'about 4' in column 'x'
            t,x~about 1,4~2,3~3,7~4,2                             | line 2: 'about 1'
            t,x~1,4~2,Inf~3,7~4,2                                 | line 3: 'Inf'
            t,x~1,4~2,3~break,7~4,2~5,3                           | line 4: 'break'
            t,x~1,4~2,3~3,7~4,"2~5,3                              | line 5 never ends
            day,n,set~1,4,1~2,3,1~3,7,1~1,2,2~2,5,2~3,6,2         | --where set=1
            year,kind,n~1,a,4~1,b,3~2,a,7~2,b,2~3,a,5~3,b,6       | --where kind=a
            year,hare                                             | no rows of numbers
            ``                                                    | no rows
            """)
    void whatIsInDoubtIsNamed(String text, String message) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void optionsSettleIt() throws IOException {
        String text = "date;x;set~01/02/2020;1,234;a~01/02/2020;8;b~02/02/2020;-999;a~03/02/2020;5;a";
        Read read = read(text, new ReadOptions("", List.of(), List.of("set=a"), List.of("-999"), "point", "mdy"));
        assertThat(read.column(0)).containsExactly(0, 1, 2);
        assertThat(read.column(1)).containsExactly(1234, Double.NaN, 5);
        assertThat(read.reader().timeUnit()).isEqualTo("months");
    }

    @Test
    void aLongFileIsReadExactlyAcrossBuffers() throws IOException {
        Random random = new Random(1);
        double[] values = DoubleStream.generate(() -> random.nextBoolean()
                        ? random.nextGaussian() * Math.pow(10, random.nextInt(40) - 20)
                        : random.nextInt(100_000) / 1000.0)
                .limit(50_000)
                .toArray();
        Read read = read(IntStream.range(0, values.length)
                .mapToObj(i -> i + ",\"" + values[i] + "\"\r\n")
                .collect(Collectors.joining("", "t,x\r\n", "")));
        assertThat(read.column(1)).isEqualTo(values);
    }
}
