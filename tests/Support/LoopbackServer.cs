using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace InversePortfolio.TestSupport;

/// <summary>Gives its answers in turn and then repeats the last. Status 0 never answers, and -1 hangs up.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentBag<TcpClient> clients = [];

    public LoopbackServer(params (int Status, string Body)[] answers)
    {
        listener.Start();
        Address = new Uri($"http://{listener.LocalEndpoint}/");
        new Thread(() => Serve(answers)) { IsBackground = true }.Start();
    }

    public Uri Address { get; }

    /// <summary>Each request's first line and headers.</summary>
    public ConcurrentQueue<string> Requests { get; } = [];

    public void Dispose()
    {
        listener.Dispose();
        clients.ToList().ForEach(client => client.Dispose());
    }

    private void Serve((int Status, string Body)[] answers)
    {
        try
        {
            for (int turn = 0; ; turn++)
            {
                TcpClient client = listener.AcceptTcpClient();
                clients.Add(client);
                using var reader = new StreamReader(client.GetStream(), leaveOpen: true);
                Requests.Enqueue(
                    string.Join('\n', Enumerable.Range(0, 100).Select(_ => reader.ReadLine()).TakeWhile(line => line?.Length > 0)));
                var (status, body) = answers[Math.Min(turn, answers.Length - 1)];
                if (status > 0)
                {
                    string head = $"HTTP/1.1 {status} X\r\nContent-Length: {Encoding.UTF8.GetByteCount(body)}\r\nConnection: close\r\n\r\n";
                    client.GetStream().Write(Encoding.UTF8.GetBytes(head + body));
                }

                if (status != 0)
                {
                    client.Close();
                }
            }
        }
        catch (Exception failure) when (failure is SocketException or IOException or InvalidOperationException)
        {
            // The test is over, and has closed the listener.
        }
    }
}
