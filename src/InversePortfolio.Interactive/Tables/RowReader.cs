using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace InversePortfolio.Interactive;

/// <summary>Finds the columns of records, anonymous objects and dictionaries.</summary>
internal static class RowReader
{
    /// <summary>Every column that any row has, in order of appearance. In a property's name, an underscore stands for a space.</summary>
    public static Column[] Columns<T>(IEnumerable<T> rows)
    {
        T[] all = [.. rows];
        var cells = Array.ConvertAll(all, row => Cells(row).ToArray());
        Type[] types = [.. all.Select(row => row?.GetType()).OfType<Type>().Distinct().DefaultIfEmpty(typeof(T))];
        string[] properties = [.. types.SelectMany(Properties).Select(property => property.Name)];
        IEnumerable<string> names = all is [] ? properties : cells.SelectMany(row => row).Select(cell => cell.Name).Distinct();
        var byName = Array.ConvertAll(cells, row => row.ToDictionary());
        return [.. names.Select(name => new Column(name, Array.ConvertAll(byName, row => row.GetValueOrDefault(name)))
        {
            Heading = properties.Contains(name) ? name.Replace('_', ' ') : name,
        })];
    }

    private static IEnumerable<(string Name, object? Value)> Cells(object? row) => row switch
    {
        null => [],
        ITuple =>
            throw new InputException("A tuple loses its names when a cell runs. Make each row an anonymous object: new { name, value }."),
        string or IFormattable or bool => [("value", row)],
        IDictionary cells => cells.Keys.Cast<object>().Select(key => (Numbers.Label(key), cells[key])),
        Deedle.ISeries<string> series => DeedleTables.Cells(series),
        IEnumerable => throw new InputException("A list has no column names. Make each row an anonymous object, or use Table.Matrix."),
        _ => Properties(row.GetType()).SelectMany(property => CellsOf(property.Name, ValueOf(property, row))),
    };

    /// <summary>A frame's observations pair each key with a whole row.</summary>
    private static IEnumerable<(string Name, object? Value)> CellsOf(string name, object? value) => value switch
    {
        Deedle.ISeries<string> row => DeedleTables.Cells(row),
        ParameterStatus status => [(name, Spelling.Of(status))],
        _ => [(name, value)],
    };

    private static object? ValueOf(PropertyInfo property, object row)
    {
        try
        {
            return property.GetValue(row);
        }
        catch (TargetInvocationException failure)
        {
            throw new InputException(
                $"A row's {property.Name} cannot be read: {failure.InnerException?.Message} Make each row an anonymous object with " +
                "the columns that you want.",
                failure);
        }
    }

    private static IEnumerable<PropertyInfo> Properties(Type type) =>
        type.GetProperties(BindingFlags.Public | BindingFlags.Instance).Where(property => property.GetIndexParameters().Length == 0);
}
