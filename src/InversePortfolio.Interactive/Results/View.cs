namespace InversePortfolio.Interactive;

/// <summary>The parts that a type displays as. The type may be an interface, a base class or an open generic class.</summary>
internal sealed record View(Type Type, Func<object, IEnumerable<object>> Parts)
{
    public static View Of<T>(Func<T, IEnumerable<object>> parts) => new(typeof(T), value => parts((T)value));

    public bool Shows(object value) => Type.IsInstanceOfType(value) || (Type.IsGenericTypeDefinition && IsBuiltOnType(value.GetType()));

    private bool IsBuiltOnType(Type? actual) =>
        actual is not null && ((actual.IsGenericType && actual.GetGenericTypeDefinition() == Type) || IsBuiltOnType(actual.BaseType));
}
