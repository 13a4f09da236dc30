using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Bathtub.Reporting;

/// <summary>
/// Writes the keys of a JSON object. Numbers round-trip, infinity is "Infinity" and NaN is null.
/// Keys are written by name and not by a serialiser, so renaming a C# member can never change the JSON.
/// </summary>
internal sealed class JsonFields
{
    private readonly Utf8JsonWriter _writer;

    private JsonFields(Utf8JsonWriter writer) => _writer = writer;

    /// <summary>The text of one JSON object, whose keys the action writes.</summary>
    public static string Document(Action<JsonFields> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var writer = new Utf8JsonWriter(buffer, options))
        {
            writer.WriteStartObject();
            write(new JsonFields(writer));
            writer.WriteEndObject();
        }

        buffer.Write("\n"u8);
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    public JsonFields Number(string key, double? value)
    {
        _writer.WritePropertyName(key);
        WriteNumber(value ?? double.NaN);
        return this;
    }

    public JsonFields Integer(string key, long value)
    {
        _writer.WriteNumber(key, value);
        return this;
    }

    public JsonFields Boolean(string key, bool value)
    {
        _writer.WriteBoolean(key, value);
        return this;
    }

    public JsonFields Text(string key, string? value)
    {
        _writer.WriteString(key, value);
        return this;
    }

    public JsonFields Texts(string key, IEnumerable<string> values)
    {
        _writer.WriteStartArray(key);
        foreach (string value in values)
            _writer.WriteStringValue(value);
        _writer.WriteEndArray();
        return this;
    }

    public JsonFields Null(string key)
    {
        _writer.WriteNull(key);
        return this;
    }

    /// <summary>An object that holds an estimate and its bounds.</summary>
    public JsonFields Estimate(string key, Estimate estimate) => Object(key, () => EstimateFields(estimate));

    /// <summary>An estimate and its bounds, as three keys of the current object.</summary>
    public JsonFields EstimateFields(Estimate estimate, string valueKey = "estimate") =>
        Number(valueKey, estimate.Value).Number("lower", estimate.Lower).Number("upper", estimate.Upper);

    public JsonFields Confidence(Confidence confidence) =>
        Number("confidence", confidence.Level).Text("sided", JsonNames.Of(confidence.Sided));

    /// <summary>The numbers of units, failures and suspensions.</summary>
    public JsonFields Data(LifeData data) =>
        Object("data", () =>
            Integer("units", data.Units).Integer("failures", data.Failures).Integer("suspensions", data.Suspensions)
        );

    public JsonFields Warnings(IEnumerable<ResultWarning> warnings) =>
        Array("warnings", warnings, warning => Text("code", warning.Code).Text("message", warning.Message));

    public JsonFields Object(string key, Action writeFields)
    {
        _writer.WriteStartObject(key);
        writeFields();
        _writer.WriteEndObject();
        return this;
    }

    /// <summary>An array with one object for each item.</summary>
    public JsonFields Array<T>(string key, IEnumerable<T> items, Action<T> writeFields)
    {
        _writer.WriteStartArray(key);
        foreach (T item in items)
        {
            _writer.WriteStartObject();
            writeFields(item);
            _writer.WriteEndObject();
        }

        _writer.WriteEndArray();
        return this;
    }

    /// <summary>A square matrix, as an array of its rows.</summary>
    public JsonFields Matrix(string key, int size, Func<int, int, double> entry)
    {
        _writer.WriteStartArray(key);
        for (int row = 0; row < size; row++)
        {
            _writer.WriteStartArray();
            for (int column = 0; column < size; column++)
                WriteNumber(entry(row, column));
            _writer.WriteEndArray();
        }

        _writer.WriteEndArray();
        return this;
    }

    private void WriteNumber(double value)
    {
        if (double.IsNaN(value))
            _writer.WriteNullValue();
        else if (double.IsInfinity(value))
            _writer.WriteStringValue(value > 0 ? "Infinity" : "-Infinity");
        else
            _writer.WriteNumberValue(value + 0.0); // Adding 0 turns −0 into 0.
    }
}
