package field

// DemandError lets a typed demand be as uncertain as an estimated one.
var DemandError = declare(Field{Name: "demand_error", Label: "Rate error", Group: GroupDemand, Kind: Share, Max: 100, Else: "the source's own", Start: 0.2, Step: 0.01,
	Help: "How far the true rate may be from demand: its standard deviation, as a share of it."})
