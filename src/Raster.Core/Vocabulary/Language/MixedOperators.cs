using System.Diagnostics.CodeAnalysis;

namespace Raster;

/// <summary>Operators between an <see cref="Int"/> and floats. As in C#, the integer is first converted to a float.</summary>
/// <remarks>
/// They are extensions, which C# tries only when no other operator fits, so <c>i * 2</c> stays an integer. They extend the float
/// side, so an unsigned constant in a hash is still refused, and does not become a float in silence.
/// </remarks>
[SuppressMessage("Naming", "CA1708", Justification = "It mistakes extension blocks for members with one name.")]
public static class MixedOperators
{
    extension<T>(T)
        where T : struct, IFloats<T>
    {
        /// <summary><c>a + (Float)b</c>.</summary>
        public static T operator +(T a, Int b) => Components.Map(a, x => x + (Float)b);

        /// <summary><c>(Float)a + b</c>.</summary>
        public static T operator +(Int a, T b) => Components.Map(b, x => (Float)a + x);

        /// <summary><c>a - (Float)b</c>.</summary>
        public static T operator -(T a, Int b) => Components.Map(a, x => x - (Float)b);

        /// <summary><c>(Float)a - b</c>.</summary>
        public static T operator -(Int a, T b) => Components.Map(b, x => (Float)a - x);

        /// <summary><c>a * (Float)b</c>.</summary>
        public static T operator *(T a, Int b) => Components.Map(a, x => x * (Float)b);

        /// <summary><c>(Float)a * b</c>.</summary>
        public static T operator *(Int a, T b) => Components.Map(b, x => (Float)a * x);

        /// <summary><c>a / (Float)b</c>.</summary>
        public static T operator /(T a, Int b) => Components.Map(a, x => x / (Float)b);

        /// <summary><c>(Float)a / b</c>.</summary>
        public static T operator /(Int a, T b) => Components.Map(b, x => (Float)a / x);
    }

    extension(Float)
    {
        /// <summary><c>a &lt; (Float)b</c>.</summary>
        public static Bool operator <(Float a, Int b) => a < (Float)b;

        /// <summary><c>(Float)a &lt; b</c>.</summary>
        public static Bool operator <(Int a, Float b) => (Float)a < b;

        /// <summary><c>a &gt; (Float)b</c>.</summary>
        public static Bool operator >(Float a, Int b) => a > (Float)b;

        /// <summary><c>(Float)a &gt; b</c>.</summary>
        public static Bool operator >(Int a, Float b) => (Float)a > b;

        /// <summary><c>a &lt;= (Float)b</c>.</summary>
        public static Bool operator <=(Float a, Int b) => a <= (Float)b;

        /// <summary><c>(Float)a &lt;= b</c>.</summary>
        public static Bool operator <=(Int a, Float b) => (Float)a <= b;

        /// <summary><c>a &gt;= (Float)b</c>.</summary>
        public static Bool operator >=(Float a, Int b) => a >= (Float)b;

        /// <summary><c>(Float)a &gt;= b</c>.</summary>
        public static Bool operator >=(Int a, Float b) => (Float)a >= b;

        /// <summary><c>a == (Float)b</c>.</summary>
        public static Bool operator ==(Float a, Int b) => a == (Float)b;

        /// <summary><c>(Float)a == b</c>.</summary>
        public static Bool operator ==(Int a, Float b) => (Float)a == b;

        /// <summary><c>a != (Float)b</c>.</summary>
        public static Bool operator !=(Float a, Int b) => a != (Float)b;

        /// <summary><c>(Float)a != b</c>.</summary>
        public static Bool operator !=(Int a, Float b) => (Float)a != b;
    }

    extension(float)
    {
        /// <summary><c>a + (Float)b</c>.</summary>
        public static Float operator +(float a, Int b) => a + (Float)b;

        /// <summary><c>(Float)a + b</c>.</summary>
        public static Float operator +(Int a, float b) => (Float)a + b;

        /// <summary><c>a - (Float)b</c>.</summary>
        public static Float operator -(float a, Int b) => a - (Float)b;

        /// <summary><c>(Float)a - b</c>.</summary>
        public static Float operator -(Int a, float b) => (Float)a - b;

        /// <summary><c>a * (Float)b</c>.</summary>
        public static Float operator *(float a, Int b) => a * (Float)b;

        /// <summary><c>(Float)a * b</c>.</summary>
        public static Float operator *(Int a, float b) => (Float)a * b;

        /// <summary><c>a / (Float)b</c>.</summary>
        public static Float operator /(float a, Int b) => a / (Float)b;

        /// <summary><c>(Float)a / b</c>.</summary>
        public static Float operator /(Int a, float b) => (Float)a / b;

        /// <summary><c>a &lt; (Float)b</c>.</summary>
        public static Bool operator <(float a, Int b) => a < (Float)b;

        /// <summary><c>(Float)a &lt; b</c>.</summary>
        public static Bool operator <(Int a, float b) => (Float)a < b;

        /// <summary><c>a &gt; (Float)b</c>.</summary>
        public static Bool operator >(float a, Int b) => a > (Float)b;

        /// <summary><c>(Float)a &gt; b</c>.</summary>
        public static Bool operator >(Int a, float b) => (Float)a > b;

        /// <summary><c>a &lt;= (Float)b</c>.</summary>
        public static Bool operator <=(float a, Int b) => a <= (Float)b;

        /// <summary><c>(Float)a &lt;= b</c>.</summary>
        public static Bool operator <=(Int a, float b) => (Float)a <= b;

        /// <summary><c>a &gt;= (Float)b</c>.</summary>
        public static Bool operator >=(float a, Int b) => a >= (Float)b;

        /// <summary><c>(Float)a &gt;= b</c>.</summary>
        public static Bool operator >=(Int a, float b) => (Float)a >= b;

        /// <summary><c>a == (Float)b</c>.</summary>
        public static Bool operator ==(float a, Int b) => a == (Float)b;

        /// <summary><c>(Float)a == b</c>.</summary>
        public static Bool operator ==(Int a, float b) => (Float)a == b;

        /// <summary><c>a != (Float)b</c>.</summary>
        public static Bool operator !=(float a, Int b) => a != (Float)b;

        /// <summary><c>(Float)a != b</c>.</summary>
        public static Bool operator !=(Int a, float b) => (Float)a != b;
    }
}
