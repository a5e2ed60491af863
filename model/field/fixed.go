package field

// The policy of the method "fixed".
var (
	FixedReorderPoint = declare(Field{Name: "fixed_reorder_point", Label: "Fixed reorder", Group: GroupToday, Kind: Whole, Min: -1, Max: 1e13,
		Help: "The reorder point of the method fixed. Adopting a budget fills it in."})
	FixedOrderQty = declare(Field{Name: "fixed_order_qty", Label: "Fixed order", Group: GroupToday, Kind: Whole, Min: 1, Max: 1e13, Start: 1,
		Help: "The order quantity of the method fixed."})
)
