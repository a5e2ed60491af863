package overview_test

import (
	"testing"

	"spares/tui/internal/apptest"
)

const plant = `part,name,machine,demand,lead_time,price,on_hand,current_reorder_point,current_order_qty,criticality
V,Valve,Boiler,12,30,100,0,0,1,A
B,Bolt,Mill,50,30,1,900,400,100,
G,Gear,Mill,1,30,50,3,1,1,
`

func open(t *testing.T) *apptest.Driver {
	return apptest.Open(t, 80, 24, apptest.File(t, "parts.csv", plant)).Press("5")
}

func TestEachPaneLeadsWithItsAnswer(t *testing.T) {
	d := open(t).Sees("Order 1 of 3 parts now", "Valve").Lacks("Bolt")
	d.Press("tab").Sees("Stock 3 of 3 parts")
	d.Press("tab").Sees("At risk today: 1 of 3 parts", "Valve at risk", "Bolt over")
	d.Press("tab").Sees("Class A is 1 of 3 parts, and makes 92.3%") // 1,200 of 1,300
	d.Press("tab", "right").Sees("Machine Boiler ties up the most")
	d.Press("tab", "tab").Sees("No part has a history")
}

func TestSortFilterAndOpen(t *testing.T) {
	d := open(t).Press("tab", "/").Type("mill").Press("enter").Sees("filtered from 3").Lacks("Valve")
	d.Press("s", "c", "s", "c").Sees("▸ G Gear").Press("enter").Sees("[1 Workbench]", "Gear")
}

func TestABudgetIsTypedAdoptedAndUndone(t *testing.T) {
	d := open(t).Press("shift+tab", "shift+tab", "enter").Type("5").Press("enter").Sees("alone tie up")
	d.Press("ctrl+u").Type("99.5%").Press("enter").Sees("serves 99.5%").Press("a", "y").Sees("parts.csv*", "for 99.5%")
	d.Press("u").Lacks("parts.csv*", "for 99.5%")
}

func TestLongWorkIsCancelledAndResumed(t *testing.T) {
	d := apptest.Open(t, 80, 24)
	d.Paused = true
	d.Press("5").Sees("esc cancels").Press("esc").Resume().Press("left").Sees("Cancelled").Press("r").Sees("parts now")
}

func TestTheBacktestsHoldoutMoves(t *testing.T) {
	apptest.Open(t, 80, 24).Press("5", "shift+tab").Sees("first 32 months", "textbook", "uncalibrated").Press("left").Sees("first 33 months")
}
