using System.Xml.Linq;

namespace Examples;

/// <summary>A picture in SVG. Building it as XML escapes the text, and writes numbers alike in every culture.</summary>
internal sealed class Svg
{
    private static readonly XNamespace Namespace = "http://www.w3.org/2000/svg";

    // Okabe and Ito's colours, which stay apart for colour-blind readers.
    private static readonly string[] Palette = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00"];

    private readonly XElement _root;

    public Svg(int width, int height, string title)
    {
        _root = Element(
            "svg", ("width", width), ("height", height), ("viewBox", $"0 0 {width} {height}"), ("font-family", "sans-serif"), ("font-size", 12));
        _root.Add(new XElement(Namespace + "title", title));
        Box(0, 0, width, height, "white");
        Text(12, 22, title, size: 15);
    }

    public static string Colour(int number) => Palette[number % Palette.Length];

    public void Box(double x, double y, double width, double height, string fill, string? tip = null) =>
        Add(Element("rect", ("x", x), ("y", y), ("width", width), ("height", height), ("fill", fill)), tip);

    public void Dot(double x, double y, double radius, string fill, string stroke, string? tip = null) =>
        Add(Element("circle", ("cx", x), ("cy", y), ("r", radius), ("fill", fill), ("stroke", stroke)), tip);

    public void Line(IEnumerable<(int X, int Y)> points, string stroke, double width) => _root.Add(Element(
        "polyline",
        ("points", string.Join(' ', points.Select(point => $"{point.X},{point.Y}"))),
        ("fill", "none"), ("stroke", stroke), ("stroke-width", width)));

    public void Text(double x, double y, string text, string anchor = "start", string fill = "#222", int size = 12)
    {
        XElement element = Element("text", ("x", x), ("y", y), ("text-anchor", anchor), ("fill", fill), ("font-size", size));
        element.Add(text);
        _root.Add(element);
    }

    /// <summary>Writes the picture to the path in the arguments or, without one, into a new temporary folder.</summary>
    public void Save(string[] arguments, string name)
    {
        string path = arguments.FirstOrDefault() ?? Path.Combine(Directory.CreateTempSubdirectory("alix-").FullName, name);
        File.WriteAllText(path, _root.ToString().ReplaceLineEndings("\n") + "\n");
        Console.WriteLine($"The picture is in {path}");
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) => new(
        Namespace + name, attributes.Select(each => new XAttribute(each.Name, each.Value is double number ? Math.Round(number, 1) : each.Value)));

    private void Add(XElement shape, string? tip)
    {
        shape.Add(tip is null ? null : new XElement(Namespace + "title", tip));
        _root.Add(shape);
    }
}
