using System.IO.Compression;
using System.Text;

namespace Bathtub.IO.Tests;

/// <summary>The fixtures are written by tests/reference/workbooks.py. Rarer forms are spelled out here.</summary>
public class SheetCellTests
{
    private const string Uncalculated = "!the formula has no stored value.";
    private const string Transitional = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    [Theory]
    [InlineData("libreoffice.xlsx")]
    [InlineData("libreoffice.ods")]
    public void What_LibreOffice_saves_with_1904_dates_is_read(string name)
    {
        using RowSource source = Cells.Open(Cells.Fixture(name));
        Assert.Equal("Units", source.Sheet);
        Assert.Equal(
            [
                "Asset|Installed|Failed|Run time|Site|Duty|Stopped|Check",
                "A  1|2020-01-02|2020-02-01|100.5 h|north|1.500%|yes|#DIV/0!",
                "B|2020-03-04||7 h|north|1|no",
                "C|2020-05-06 06:00:00|2020-05-07 18:00:00|||2|2|2",
            ],
            Cells.Rows(source)
        );
    }

    [Fact]
    public void A_formula_that_was_never_calculated_is_not_a_blank() =>
        Assert.StartsWith("A  1|2020-01-02|" + Uncalculated, Cells.Rows(Cells.Fixture("uncalculated.xlsx"))[1]);

    [Theory]
    [InlineData("<c t='e'><v>#REF!</v></c>", "#REF!")]
    [InlineData("<c t='e'><v>#SPILL!</v></c>", "#SPILL!")]
    [InlineData("<c t='e'><v>Err:502</v></c>", "!it holds the error 'Err:502'")]
    [InlineData("<c><f>A1</f></c>", Uncalculated)]
    [InlineData("<c r='B1'><f t='shared' si='0'/><v/></c>", Uncalculated)]
    [InlineData("<c t='str'><f>A1</f><v></v></c><c><v>2</v></c>", "|2")]
    [InlineData("<c><f>A1-1</f><v>0</v></c>", "0")]
    [InlineData("<c t='b'><v>true</v></c><c t='b'><v>0</v></c>", "True|False")]
    [InlineData("<c s='1' t='inlineStr'><is><t>01/02/2020</t></is></c>", "01/02/2020")]
    [InlineData("<c s='2' t='str'><f>A1</f><v>100</v></c>", "100")]
    public void A_cell_of_xlsx_is_what_the_sheet_stores(string cells, string shown) =>
        Assert.StartsWith("1|" + shown, Assert.Single(Cells.Rows(Xlsx($"<c><v>1</v></c>{cells}"))));

    [Fact]
    public void One_missing_result_is_found_among_thousands()
    {
        string calculated = string.Concat(Enumerable.Repeat("<c><f>1+1</f><v>2</v></c>", 9000));
        Assert.Contains(Uncalculated, Cells.Rows(Xlsx(calculated + "<c><f>1+1</f><v></v></c>"))[0]);
    }

    [Fact]
    public void Zeros_that_stand_in_for_every_result_are_not_values()
    {
        const string Calculate = "<calcPr fullCalcOnLoad='1'/>";
        const string Zero = "<c><f>1-1</f><v>0</v></c>";
        Assert.StartsWith(Uncalculated, Cells.Rows(Xlsx(Zero, Calculate))[0]);
        Assert.Equal(["0|2"], Cells.Rows(Xlsx(Zero + "<c><f>1+1</f><v>2</v></c>", Calculate)));
    }

    [Fact]
    public void Strict_xlsx_has_dates_in_ISO_8601()
    {
        static string Strict(string xml) =>
            xml.Replace(Transitional, "http://purl.oclc.org/ooxml/spreadsheetml/main")
                .Replace(Relationships, "http://purl.oclc.org/ooxml/officeDocument/relationships");

        const string Dates = "<c s='1' t='d'><v>2020-03-04T06:00:00.000</v></c><c s='1' t='d'><v>2020-03-05</v></c>";
        Assert.Equal(["2020-03-04 06:00:00|2020-03-05"], Cells.Rows(Xlsx(Dates, rewrite: Strict)));
    }

    [Fact]
    public void The_short_cells_of_xlsb_are_read()
    {
        // The records' numbers and layouts are those of [MS-XLSB]. A short cell has a style but no column.
        static byte[] Record(byte[] type, params byte[] body) => [.. type, (byte)body.Length, .. body];
        static byte[] Text(string text) => [(byte)text.Length, 0, 0, 0, .. Encoding.Unicode.GetBytes(text)];
        byte[] style = new byte[4];
        byte[] sheet =
        [
            .. Record([0x91, 1]),
            .. Record([0], new byte[17]),
            .. Record([5], [1, 0, 0, 0, .. style, .. BitConverter.GetBytes(10.5)]),
            .. Record([17], [.. style, .. Text("S")]),
            .. Record([14], [.. style, 0x17]),
            .. Record([16], [.. style, .. BitConverter.GetBytes(3.0)]),
            .. Record([0x92, 1]),
        ];
        byte[] file = Zip(
            ("xl/workbook.bin", Record([0x9C, 1], [0, 0, 0, 0, 1, 0, 0, 0, .. Text("a"), .. Text("Units")])),
            ("xl/_rels/workbook.bin.rels", Encoding.UTF8.GetBytes(PartList("bin"))),
            ("xl/worksheets/sheet1.bin", sheet)
        );
        Assert.Equal(["|10.5|S|#REF!|3"], Cells.Rows(file));
    }

    [Fact]
    public void Repeated_rows_and_cells_of_ods_keep_their_places()
    {
        using RowSource source = Cells.Open(
            Ods(
                "<t:table-row t:number-rows-repeated='1000000'><t:table-cell t:number-columns-repeated='16384'/>"
                    + "</t:table-row><t:table-row-group><t:table-row t:number-rows-repeated='2'><t:table-cell/>"
                    + "<t:table-cell t:number-columns-repeated='2' o:value-type='float' o:value='7'/>"
                    + "<t:table-cell o:value-type='boolean' o:boolean-value='true'/>"
                    + "</t:table-row></t:table-row-group>"
            )
        );
        Assert.Equal(["|7|7|True", "|7|7|True"], Cells.Rows(source));
        Assert.Equal(1_000_002, source.Row.Line);
    }

    [Fact]
    public void Faults_of_ods_are_named()
    {
        static List<string> Read(string cell) => Cells.Rows(Ods($"<t:table-row>{cell}</t:table-row>"));
        Assert.StartsWith(Uncalculated, Read("<t:table-cell t:formula='of:=1+1'/>")[0]);
        Assert.Equal(
            ["#N/A"],
            Read("<t:table-cell t:formula='of:=NA()' o:value-type='float' o:value='0'><p>#N/A</p></t:table-cell>")
        );
        Tables.Refused(
            () => Read("<t:table-cell t:number-columns-repeated='2000000000'><p>a</p></t:table-cell>"),
            "16,384 columns"
        );
    }

    private static string PartList(string extension) =>
        $"<Relationships><Relationship Id='a' Type='{Relationships}/worksheet' Target='worksheets/sheet1.{extension}'/>"
        + $"<Relationship Id='b' Type='{Relationships}/styles' Target='styles.{extension}'/></Relationships>";

    /// <summary>A workbook of one row. Style 1 is a date, and style 2 a duration.</summary>
    private static byte[] Xlsx(string cells, string settings = "", Func<string, string> rewrite = null)
    {
        byte[] Part(string xml) => Encoding.UTF8.GetBytes(rewrite?.Invoke(xml) ?? xml);

        string sheets = $"<sheets><sheet xmlns:r='{Relationships}' name='Units' sheetId='1' r:id='a'/></sheets>";
        string styles = "<cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='46'/></cellXfs>";
        string sheet = $"<sheetData><row>{cells}</row></sheetData>";
        return Zip(
            ("xl/workbook.xml", Part($"<workbook xmlns='{Transitional}'>{sheets}{settings}</workbook>")),
            ("xl/_rels/workbook.xml.rels", Part(PartList("xml"))),
            ("xl/styles.xml", Part($"<styleSheet xmlns='{Transitional}'>{styles}</styleSheet>")),
            ("xl/worksheets/sheet1.xml", Part($"<worksheet xmlns='{Transitional}'>{sheet}</worksheet>"))
        );
    }

    private static byte[] Ods(string rows)
    {
        const string Namespace = "urn:oasis:names:tc:opendocument:xmlns";
        string content =
            $"<o:document-content xmlns:o='{Namespace}:office:1.0' xmlns:t='{Namespace}:table:1.0'>"
            + $"<o:body><o:spreadsheet><t:table>{rows}</t:table></o:spreadsheet></o:body></o:document-content>";
        return Zip(
            ("mimetype", [.. "application/vnd.oasis.opendocument.spreadsheet"u8]),
            ("content.xml", Encoding.UTF8.GetBytes(content))
        );
    }

    private static byte[] Zip(params (string Path, byte[] Bytes)[] parts)
    {
        using var file = new MemoryStream();
        using (var archive = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach ((string path, byte[] bytes) in parts)
            {
                using Stream entry = archive.CreateEntry(path).Open();
                entry.Write(bytes);
            }
        }

        return file.ToArray();
    }
}
