using Alix;

namespace Examples;

/// <summary>One customer's choices on a catalogue of bicycles.</summary>
internal static class Choosing
{
    public static void Run()
    {
        var catalogue = new Model();
        IntVar frame = catalogue.NewInt(0, 2, "frame"), gears = catalogue.NewInt(0, 3, "gears");
        BoolVar motor = catalogue.NewBool("motor");
        catalogue.Add(motor.Implies(frame == 2), "a motor needs the strong frame");
        catalogue.Add((frame == 2).Implies(gears >= 2), "the strong frame has a wide hub");

        using var customer = new ProductConfigurator(catalogue);
        customer.Choose(motor);
        Console.WriteLine($"gears: {customer.Possible(gears)}");
        Console.WriteLine(customer.WhyNot(gears == 1));
        customer.Retract(motor);
    }
}
