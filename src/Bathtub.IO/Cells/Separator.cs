namespace Bathtub.IO;

/// <summary>What separates the cells of a text file. Its value is the byte.</summary>
internal enum Separator : byte
{
    NotText = 0,

    /// <summary>Each line is one cell.</summary>
    None = (byte)'\n',
    Tab = (byte)'\t',
    Spaces = (byte)' ',
    Comma = (byte)',',
    Semicolon = (byte)';',
    Bar = (byte)'|',
}
