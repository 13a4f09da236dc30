using System.Text;
using Bathtub.Reporting;

namespace Bathtub.Cli.Web;

internal sealed record Asset(byte[] Bytes, string Type);

/// <summary>
/// The page's own files and its examples. They are inside the assembly, so a request's path never reaches the file
/// system.
/// </summary>
internal static class Assets
{
    public static Asset? Find(string path)
    {
        if (path == "/report.css")
            return new Asset(Encoding.UTF8.GetBytes(HtmlFormat.StyleSheet), TypeOf(path));
        if (path == "/")
            path = "/index.html";
        using Stream? resource = typeof(Assets).Assembly.GetManifestResourceStream("web" + path);
        if (resource is null)
            return null;
        byte[] bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);
        return new Asset(bytes, TypeOf(path));
    }

    private static string TypeOf(string path) =>
        Path.GetExtension(path) switch
        {
            ".html" => "text/html; charset=utf-8",
            ".css" => "text/css; charset=utf-8",
            ".js" => "text/javascript; charset=utf-8",
            ".svg" => "image/svg+xml",
            _ => "application/octet-stream",
        };
}
