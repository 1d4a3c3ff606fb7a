using InversePortfolio.ApiReference;

const string Command = "dotnet run --project tests/InversePortfolio.ApiReference";
if (args is not ([] or ["--check"]))
{
    Console.Error.WriteLine($"`{Command}` writes docs/api. With `-- --check`, it only says whether that is up to date.");
    return 2;
}

var repository = new DirectoryInfo(AppContext.BaseDirectory);
while (!File.Exists(Path.Combine(repository.FullName, "InversePortfolio.sln")))
{
    repository = repository.Parent ?? throw new InvalidOperationException("Run this inside the repository.");
}

string folder = Directory.CreateDirectory(Path.Combine(repository.FullName, "docs", "api")).FullName;
TypePage[] types = TypePage.ReadAll(Path.Combine(AppContext.BaseDirectory, "pages"), Path.Combine(repository.FullName, "src"));
Dictionary<string, string> wanted = Reference.Pages(types, Command);
var present = new DirectoryInfo(folder).GetFiles("*.md").ToDictionary(file => file.Name, file => File.ReadAllText(file.FullName));
string[] stale = [.. wanted.Keys.Union(present.Keys).Where(name => wanted.GetValueOrDefault(name) != present.GetValueOrDefault(name))];

if (args is ["--check"] && stale is not [])
{
    Console.Error.WriteLine($"docs/api is out of date in {string.Join(", ", stale)}. Run `{Command}`.");
    return 1;
}

foreach (string name in stale)
{
    if (wanted.TryGetValue(name, out string? text))
    {
        File.WriteAllText(Path.Combine(folder, name), text);
    }
    else
    {
        File.Delete(Path.Combine(folder, name));
    }
}

Console.WriteLine($"docs/api describes {types.Length} types. {stale.Length} pages changed.");
return 0;
