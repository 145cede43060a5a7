namespace Seco.Simd;

/// <summary>
/// A number type that <see cref="Unrolled"/> works on. The compiler stops inlining once a method has about a thousand temporaries,
/// and an operator costs several. Arithmetic on element <c>i</c> of arrays, in this shape, costs none.
/// </summary>
internal unsafe interface IElement<T> : IReal<T>
    where T : unmanaged, IElement<T>
{
    static abstract void MultiplyAt(int i, T* result, T* left, T right);

    static abstract void MultiplyAddAt(int i, T* result, T* left, T right, T* addend);
}
