using System.Collections;

namespace Bathtub.IO;

/// <summary>A list whose items are made when they are asked for, so that a large log is not held twice.</summary>
internal sealed class ComputedList<T>(int count, Func<int, T> itemAt) : IReadOnlyList<T>
{
    public int Count => count;

    public T this[int index] => itemAt(index);

    public IEnumerator<T> GetEnumerator()
    {
        for (int index = 0; index < count; index++)
            yield return itemAt(index);
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
