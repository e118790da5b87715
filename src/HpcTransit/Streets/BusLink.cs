namespace HpcTransit.Streets;

/// <summary>Why a line may go from one stop straight to another.</summary>
internal enum BusLinkKind
{
    /// <summary>A bus does so today, or the scenario's network has that hop.</summary>
    Today,

    /// <summary>A feed has a bus do so, but quicker than any could. Only the patterns of today may take it.</summary>
    TooQuick,

    /// <summary>The second is the next stop along some streets.</summary>
    Street,

    /// <summary>They are close together, and the streets at one of them are not known.</summary>
    Turn,
}

/// <summary>A step that a line may take from a stop, with the time spent at the stops included.</summary>
internal readonly record struct BusLink(int To, double Minutes, BusLinkKind Kind);
