using System.Diagnostics;
using System.Net.WebSockets;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace InversePortfolio.Cli.Tests;

/// <summary>One tab of headless Chromium, driven over its DevTools protocol. Playwright would add 200 MB to every test run.</summary>
internal sealed class Browser : IDisposable
{
    private readonly Sandbox profile = new();
    private readonly ClientWebSocket socket = new();
    private readonly CancellationTokenSource patience = new(Shell.Patience);
    private readonly List<JsonNode> events = [];
    private readonly Process process;
    private string? session;
    private int calls;

    private Browser(string program) => process = Process.Start(Shell.Command(program, profile.Root,
    [
        "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
        "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--remote-debugging-port=0",
        $"--user-data-dir={profile.Root}", .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(), "about:blank",
    ]))!;

    /// <summary>Exceptions and console errors since the last <see cref="Open"/>.</summary>
    public IEnumerable<string> Errors => events
        .Where(one => $"{one["method"]}" is "Runtime.exceptionThrown"
            || $"{one["params"]!["type"] ?? one["params"]!["entry"]?["level"]}" is "error")
        .Select(one => one["params"]!.ToJsonString());

    /// <summary>The addresses asked for since the last <see cref="Open"/>, the page's own included.</summary>
    public IEnumerable<string> Requests => events.Where(one => $"{one["method"]}" is "Network.requestWillBeSent")
        .Select(one => $"{one["params"]!["request"]!["url"]}")
        .Where(url => !url.StartsWith("data:", StringComparison.Ordinal) && !url.StartsWith("blob:", StringComparison.Ordinal));

    public static async Task<Browser> Start(int width)
    {
        var browser = new Browser(Needs.Program("chromium", "chromium-browser", "google-chrome"));
        string listening = await browser.process.LineWith("DevTools listening on ");
        _ = browser.process.StandardError.ReadToEndAsync();
        await browser.socket.ConnectAsync(new Uri(listening.Split(' ')[^1]), browser.patience.Token);
        JsonNode tab = await browser.Call("Target.createTarget", new { url = "about:blank" });
        browser.session =
            $"{(await browser.Call("Target.attachToTarget", new { targetId = $"{tab["targetId"]}", flatten = true }))["sessionId"]}";
        foreach (string domain in new[] { "Page", "Runtime", "Log", "Network" })
        {
            await browser.Call($"{domain}.enable", new { });
        }

        await browser.Call("Emulation.setDeviceMetricsOverride", new { width, height = 900, deviceScaleFactor = 1, mobile = false });
        return browser;
    }

    public async Task Open(Uri address)
    {
        events.Clear();
        await Call("Page.navigate", new { url = address.AbsoluteUri });
        while (!events.Exists(one => $"{one["method"]}" is "Page.loadEventFired"))
        {
            events.Add(await Receive());
        }
    }

    /// <summary>Makes the tab a touch screen.</summary>
    public Task UseTouch() => Call("Emulation.setTouchEmulationEnabled", new { enabled = true });

    /// <summary>Draws a finger up the screen from a point.</summary>
    public async Task Swipe(int x, int y, int distance)
    {
        await Call("Input.dispatchTouchEvent", new { type = "touchStart", touchPoints = new[] { new { x, y } } });
        for (int moved = 0; moved <= distance; moved += 10)
        {
            await Call("Input.dispatchTouchEvent", new { type = "touchMove", touchPoints = new[] { new { x, y = y - moved } } });
        }

        await Call("Input.dispatchTouchEvent", new { type = "touchEnd", touchPoints = Array.Empty<object>() });
    }

    /// <summary>Lays pages out as for paper.</summary>
    public Task UsePaper() => Call("Emulation.setEmulatedMedia", new { media = "print" });

    /// <summary>Stops pages from running their own scripts. <see cref="Evaluate"/> still works.</summary>
    public Task TurnOffScripts() => Call("Emulation.setScriptExecutionDisabled", new { value = true });

    /// <summary>The number of charts that show a picture which has loaded.</summary>
    public Task<int> Pictures() =>
        Evaluate<int>("[...document.querySelectorAll('.chart img')].filter(image => image.naturalWidth > 0 && image.offsetHeight > " +
            "100).length");

    /// <summary>The files, and places in them, that the page links to.</summary>
    public async Task<Uri[]> Links() => Array.ConvertAll(
        await Evaluate<string[]>("[...document.links].map(link => link.href).filter(address => address.startsWith('file:'))"),
        address => new Uri(address));

    /// <summary>The value of a JavaScript expression, awaited if it is a promise.</summary>
    public async Task<T> Evaluate<T>(string expression)
    {
        JsonNode reply = await Call("Runtime.evaluate", new { expression, awaitPromise = true, returnByValue = true });
        Assert.True(reply["exceptionDetails"] is null, reply.ToJsonString());
        return reply["result"]!["value"].Deserialize<T>()!;
    }

    /// <summary>Waits until this many charts are drawn, and returns what is wrong with them.</summary>
    public Task<string[]> ChartFaults(int expected) =>
        Evaluate<string[]>($"({File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Harness", "chart-faults.js"))})({expected})");

    /// <summary>The same for the pictures that the page shows at this width. Each is first put inline, so that its text can be measured.</summary>
    public async Task<string[]> PictureFaults() => await ChartFaults(await Evaluate<int>("""
        [...document.querySelectorAll(".chart picture > img")].map(image => {
          const bytes = Uint8Array.from(atob(image.currentSrc.split(",")[1]), letter => letter.charCodeAt(0));
          image.closest(".chart").innerHTML = new TextDecoder().decode(bytes);
        }).length
        """));

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        Array.ForEach<IDisposable>([process, socket, patience, profile], owned => owned.Dispose());
    }

    private async Task<JsonNode> Call(string method, object parameters)
    {
        object call = session is null
            ? new { id = ++calls, method, @params = parameters }
            : new { id = ++calls, method, @params = parameters, sessionId = session };
        await socket.SendAsync(JsonSerializer.SerializeToUtf8Bytes(call), WebSocketMessageType.Text, endOfMessage: true, patience.Token);
        JsonNode message;
        while ((message = await Receive())["id"] is null)
        {
            events.Add(message);
        }

        return message["result"] ?? throw new InvalidOperationException(message.ToJsonString());
    }

    private async Task<JsonNode> Receive()
    {
        await using var message = WebSocketStream.CreateReadableMessageStream(socket);
        return (await JsonNode.ParseAsync(message, cancellationToken: patience.Token))!;
    }
}
