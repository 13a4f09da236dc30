namespace Bathtub.IO;

/// <summary>
/// The words that headers usually hold. Each list is a string with spaces between its words, so that nothing is built
/// at start-up.
/// </summary>
internal static class HeaderWords
{
    public const string Failure = "fail fails failed failure failures";

    public const string Suspension =
        "suspended suspension suspensions censored survivor survivors survived unfailed runout runouts withdrawn";

    /// <summary>Identifiers of one physical unit, best first.</summary>
    public const string Identity =
        "unit system serial sn vin asset tag id identifier equipment machine vehicle device chassis";

    /// <summary>Names that serve to point a unit out, but that many units may share.</summary>
    public const string Label = "specimen sample item component part name pump engine";

    /// <summary>Words that can mean nothing but the time to failure.</summary>
    public const string Life = "life lives lifetime lifetimes lifespan survival ttf tte timetofailure failuretime";

    public const string Age =
        Life
        + " time times age ages tbf tsn duration mileage milage odometer distance runtime uptime laufzeit "
        + "betriebsstunden lebensdauer zeit temps tiempo";

    /// <summary>Words that may stand beside an age without changing what it is.</summary>
    public const string AgeQualifier =
        "to of in at on or until since the operating operation operational run running service total test elapsed "
        + "accumulated cumulative current observed event power flight use new install installation hundred hundreds "
        + "thousand thousands million millions k number no num n right censoring value data "
        + Failure
        + " "
        + Suspension;

    /// <summary>Words that make a time or a number something other than an age.</summary>
    public const string NotAge =
        "date stamp timestamp per rate cost price downtime down ttr mttr mtbf mttf warranty design rated expected "
        + "planned target remaining limit id code labor labour lead model";

    /// <summary>Work on a unit. Its time is how long the work took, unless the header says "at" or the like.</summary>
    public const string Work =
        "repair repairs maintenance outage setup restore restoration recovery response wait waiting delay travel fix";

    /// <summary>Alone, these more often head a label from the calendar than an age.</summary>
    public const string Calendar = "day week month year";

    /// <summary>What describes a unit or its surroundings, and so is neither an age nor a number of units.</summary>
    public const string Attribute =
        "temperature temp celsius kelvin fahrenheit degrees deg volt volts voltage kv amps load stress strain pressure "
        + "humidity rh speed rpm hz mass size length width height thickness diameter depth percent rating capacity "
        + "grade level lot batch site line plant station location position region zone supplier vendor maker "
        + "manufacturer type version revision group class category design method material operator shift priority "
        + "severity rank order index sex treatment "
        + Calendar;

    /// <summary>The putting of a unit into its place.</summary>
    public const string Installation = "install installed installation fit fitted fitting fitment";

    public const string Numbering = "number no num nr n of count qty quantity units total";

    public const string Shipping = "shipped shipments shipment ship sold sales produced volume";

    /// <summary>Whether a word only says that units are counted.</summary>
    public static bool IsCounting(string word) =>
        Has($"{Numbering} {Shipping} {Failure} {Suspension} counts frequency unit items parts pcs pieces", word);

    /// <summary>Whether a list holds this word.</summary>
    public static bool Has(string list, string word)
    {
        if (word.Length == 0)
            return false;
        int start = list.IndexOf(word, StringComparison.Ordinal);
        while (start >= 0)
        {
            int end = start + word.Length;
            bool beginsWord = start == 0 || list[start - 1] == ' ';
            bool endsWord = end == list.Length || list[end] == ' ';
            if (beginsWord && endsWord)
                return true;
            start = list.IndexOf(word, start + 1, StringComparison.Ordinal);
        }

        return false;
    }
}
