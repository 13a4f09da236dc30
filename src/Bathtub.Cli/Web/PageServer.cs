using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Bathtub.Cli.Web;

/// <summary>
/// The server behind the local page. It listens on loopback alone, keeps nothing between requests, and touches no file.
/// </summary>
internal sealed class PageServer : IDisposable
{
    public const int UsualPort = 8462,
        LargestUpload = 100_000_000;

    /// <summary>Each holds its upload in memory.</summary>
    private const int MostJobs = 4;

    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action "
        + "'none'; frame-ancestors 'none'";

    private readonly WebApplication _app;
    private readonly Func<string, Func<PageRequest, string>?> _findJob;
    private readonly SemaphoreSlim _jobs = new(MostJobs);

    private PageServer(int port, Func<string, Func<PageRequest, string>?> findJob)
    {
        _findJob = findJob;

        // The empty builder reads no settings file and no environment variable, so nothing can add another address.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory }
        );
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Listen(IPAddress.Loopback, port);
                kestrel.AddServerHeader = false;
                kestrel.Limits.MaxRequestBodySize = LargestUpload;
            });
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(0.5));
        _app = builder.Build();
        _app.Run(Handle);
    }

    public string Address => _app.Urls.Single() + "/";

    /// <param name="port">Null for the usual port, or a free one if that is taken.</param>
    /// <param name="findJob">Gives the work behind a path, if there is any.</param>
    public static PageServer Start(int? port, Func<string, Func<PageRequest, string>?> findJob)
    {
        var server = new PageServer(port ?? UsualPort, findJob);
        try
        {
            server._app.Start();
            return server;
        }
        catch (Exception exception) when (exception is IOException or SocketException)
        {
            server.Dispose();
            return port is null
                ? Start(0, findJob)
                : throw new UsageException(
                    $"Port {port} is in use, or is not allowed. Choose another with --port, or leave it out."
                );
        }
    }

    public void WaitUntilStopped(CancellationToken cancellation) =>
        _app.WaitForShutdownAsync(cancellation).GetAwaiter().GetResult();

    public void Dispose()
    {
        _app.StopAsync().GetAwaiter().GetResult();
        ((IDisposable)_app).Dispose();
    }

    /// <summary>
    /// Another site can point its own name at this computer, or post a form to it. The first shows in Host and the
    /// second in Origin.
    /// </summary>
    private static bool IsOwn(HttpContext context)
    {
        HostString host = context.Request.Host;
        return host.Host.ToLowerInvariant() is "127.0.0.1" or "localhost"
            && (host.Port ?? 80) == context.Connection.LocalPort
            && (
                !context.Request.Headers.TryGetValue("Origin", out var origin)
                || string.Equals(origin, $"http://{host}", StringComparison.OrdinalIgnoreCase)
            );
    }

    private static Task Send(HttpContext context, int status, string text, string type = "text/plain")
    {
        (context.Response.StatusCode, context.Response.ContentType) = (status, $"{type}; charset=utf-8");
        return context.Response.WriteAsync(text, context.RequestAborted);
    }

    private static Task RefuseSize(HttpContext context)
    {
        context.Response.Headers.Connection = "close";
        return Send(
            context,
            StatusCodes.Status413PayloadTooLarge,
            "The page takes files of up to 100 MB. For a larger one, run: bathtub analyze FILE --report OUT.html"
        );
    }

    private Task Handle(HttpContext context)
    {
        IHeaderDictionary headers = context.Response.Headers;
        (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers.CacheControl) = (
            Policy,
            "nosniff",
            "no-store"
        );
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        if (!IsOwn(context))
        {
            return Send(
                context,
                StatusCodes.Status403Forbidden,
                "This page answers only at the address that 'bathtub serve' printed."
            );
        }

        if (context.Request.ContentLength > LargestUpload)
            return RefuseSize(context);

        string path = context.Request.Path.Value ?? "";
        if (HttpMethods.IsPost(context.Request.Method) && _findJob(path) is { } job)
            return Work(context, job);
        if (
            (HttpMethods.IsGet(context.Request.Method) || HttpMethods.IsHead(context.Request.Method))
            && Assets.Find(path) is { } asset
        )
        {
            (context.Response.ContentType, context.Response.ContentLength) = (asset.Type, asset.Bytes.Length);
            return context.Response.Body.WriteAsync(asset.Bytes, context.RequestAborted).AsTask();
        }

        return Send(context, StatusCodes.Status404NotFound, "There is nothing here.");
    }

    private async Task Work(HttpContext context, Func<PageRequest, string> job)
    {
        CancellationToken abandoned = context.RequestAborted;
        await _jobs.WaitAsync(abandoned);
        try
        {
            using var body = new MemoryStream((int)(context.Request.ContentLength ?? 0));
            await context.Request.Body.CopyToAsync(body, abandoned);
            var request = new PageRequest(
                context.Request.Query.ToDictionary(pair => pair.Key, pair => pair.Value.ToString().Trim()),
                new ArraySegment<byte>(body.GetBuffer(), 0, (int)body.Length),
                abandoned
            );

            // A thread of its own leaves the pool free to notice that the browser has gone.
            string answer = await Task.Factory.StartNew(
                () => job(request),
                abandoned,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
            await Send(context, StatusCodes.Status200OK, answer, "application/json");
        }
        catch (BadHttpRequestException exception) when (exception.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            await RefuseSize(context);
        }
        finally
        {
            _jobs.Release();
        }
    }
}
