package plant

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"spares/model"
	"spares/model/human"
	"spares/model/policy"
)

// A Budget is the best use of any amount of money across a plant: the reorder
// points, chosen together, that leave the fewest units short a year.
//
// The money is price × (r + Q), summed. Each Q is the part's EOQ within its order
// limits. A unit short is weighted by its shortage cost, else by its class, and
// a stated service level or class is a floor. A Budget is safe for concurrent use.
type Budget struct {
	// Floor and Ceiling are the ends of the curve: the floors alone, and every part at 99.99%.
	Floor, Ceiling Point
	// Parts counts those that share the money, and Unpriced those that cannot and keep their own plan.
	Parts, Unpriced int

	items      []item // by part
	steps      []step // along every part's hull, the best buy first
	demand     float64
	currencies currencies
}

// A Point is money tied up, and the share of units that it serves.
type Point struct{ Money, FillRate float64 }

// An item is one part's choices. It has none where the part is outside the budget.
type item struct {
	part         *model.Part
	price, rate  float64
	weight, loss float64 // loss is the cost of a unit short, where given
	qty          int
	hull         []option // those on the lower convex hull of shortage against money
	options      []option // all; kept in small plants only
}

// An option stocks a part up to top, which is r + Q, and leaves so many units short a year.
type option struct {
	top   int
	short float64
}

// A step moves an item to the next option on its hull.
type step struct {
	gain float64 // weighted units a year, for each unit of money
	item int32
}

const (
	fullFill = 0.9999
	// A plant's parts share this many options, each within the two bounds that follow.
	plantOptions, fewestOptions, mostOptions = 400_000, 40, 4000
)

// NewBudget prices each part's options and puts them in order.
func NewBudget(ctx context.Context, parts []*model.Part, progress Progress) (*Budget, error) {
	b := &Budget{items: make([]item, len(parts))}
	each := min(max(plantOptions/max(1, len(parts)), fewestOptions), mostOptions)
	err := model.Each(ctx, len(parts), progress, func(i int) { b.items[i] = newItem(parts[i], each, len(parts) <= smallPlant) })
	if err != nil {
		return nil, err
	}
	for _, it := range b.items {
		b.currencies.add(it.part)
		b.Parts += count(it.hull != nil)
		b.Unpriced += count(it.hull == nil && it.weight > 0)
	}
	switch {
	case b.Parts == 0 && b.Unpriced > 0:
		return nil, errors.New("no part has a price, so there is no money to share: give price, or --default price=1 to share out units")
	case b.Parts == 0:
		return nil, errors.New("no part can be planned, so there is nothing to share the money among: plan says what each one needs")
	}
	b.weigh()
	b.orderSteps()
	b.Floor, b.Ceiling = b.walk(func(Point) bool { return false }).point(), b.walk(func(Point) bool { return true }).point()
	return b, ctx.Err()
}

func newItem(p *model.Part, most int, keep bool) item {
	in, err := p.Inputs()
	if err != nil {
		return item{part: p}
	}
	it := item{part: p, price: in.Price, rate: in.Rate, weight: classWeight(in.Criticality), loss: in.Shortage + in.Waiting*float64(in.LeadTime), qty: 1}
	var options []option
	switch {
	case in.Price == 0:
		return it
	case in.Rate == 0:
		options = []option{{top: count(in.TargetStated())}}
	default:
		it.qty = in.Limits.Nearest(in.EOQ())
		options = optionsOf(&in, it.qty, most)
	}
	if it.hull = lowerHull(options); keep {
		it.options = options
	}
	return it
}

// optionsOf prices every reorder point from the floor up or, where those are too
// many, a selection that is densest at the low end.
func optionsOf(in *model.Inputs, qty, most int) []option {
	y := in.Yardstick()
	options := make([]option, 0, 16)
	low := y.ReorderPointFor(qty, 1-fullFill)
	if in.TargetStated() {
		low = y.ReorderPointFor(qty, in.Target)
	} else {
		options = append(options, option{0, in.Rate})
	}
	high := max(low, y.ReorderPointFor(qty, fullFill))
	for i, r := 1, low; ; i++ {
		if r+qty > 0 {
			options = append(options, option{r + qty, in.Rate * (1 - y.Price(policy.Policy{ReorderPoint: r, OrderQty: qty}).FillRate)})
		}
		if r == high {
			return options
		}
		if r++; high-low > most {
			along := float64(i) / float64(most)
			r = min(high, max(r, low+int(float64(high-low)*along*along)))
		}
	}
}

// lowerHull keeps the options that no mix of two others beats. The first units of
// a part may serve next to nothing, so a step along the hull can take many at once.
func lowerHull(options []option) []option {
	var hull []option
	for _, o := range options {
		if len(hull) > 0 && o.short >= hull[len(hull)-1].short {
			continue
		}
		for n := len(hull); n > 1 && hull[n-2].slope(hull[n-1]) < hull[n-1].slope(o); n-- {
			hull = hull[:n-1]
		}
		hull = append(hull, o)
	}
	return slices.Clip(hull)
}

func (o option) slope(next option) float64 { return (o.short - next.short) / float64(next.top-o.top) }

// weigh measures shortage costs against their median, which is what a part that has none is taken to have.
func (b *Budget) weigh() {
	var losses []float64
	for _, it := range b.items {
		if it.hull != nil && it.loss > 0 {
			losses = append(losses, it.loss)
		}
	}
	slices.Sort(losses)
	for i := range b.items {
		if it := &b.items[i]; it.hull != nil && it.loss > 0 {
			it.weight = it.loss / losses[len(losses)/2]
		}
	}
}

func (b *Budget) orderSteps() {
	for i, it := range b.items {
		for j := 1; j < len(it.hull); j++ {
			b.steps = append(b.steps, step{it.weight * it.hull[j-1].slope(it.hull[j]) / it.price, int32(i)})
		}
		if it.hull != nil {
			b.demand += it.rate
		}
	}
	slices.SortFunc(b.steps, func(x, y step) int {
		if x.gain != y.gain {
			return cmp.Compare(y.gain, x.gain)
		}
		return int(x.item - y.item)
	})
}

// A purse is a walk along the steps.
type purse struct {
	*Budget
	at           []int32 // each item's place on its hull
	taken        int     // steps
	money, short float64
}

func (p *purse) point() Point { return p.pointAt(p.money, p.short) }

func (b *Budget) pointAt(money, short float64) Point {
	missed, _ := ratio(short, b.demand)
	return Point{money, min(max(1-missed, 0), 1)}
}

// after returns the money and the shortage once the item has taken its next step.
func (p *purse) after(i int32) (money, short float64) {
	it := &p.items[i]
	from, to := it.hull[p.at[i]], it.hull[p.at[i]+1]
	return p.money + it.price*float64(to.top-from.top), p.short + to.short - from.short
}

// walk starts at the floors, and takes steps for as long as accept likes where they lead.
func (b *Budget) walk(accept func(Point) bool) *purse {
	p := &purse{Budget: b, at: make([]int32, len(b.items))}
	for _, it := range b.items {
		if it.hull != nil {
			p.money += it.price * float64(it.hull[0].top)
			p.short += it.hull[0].short
		}
	}
	for _, s := range b.steps {
		money, short := p.after(s.item)
		if !accept(b.pointAt(money, short)) {
			break
		}
		p.money, p.short = money, short
		p.at[s.item]++
		p.taken++
	}
	return p
}

// Curve returns points of the curve from Floor to Ceiling, leaving out those
// that are within a hundredth of the money of the one before.
func (b *Budget) Curve() []Point {
	curve := []Point{b.Floor}
	b.walk(func(p Point) bool {
		if p.Money > 1.01*curve[len(curve)-1].Money || p == b.Ceiling {
			curve = append(curve, p)
		}
		return true
	})
	return curve
}

// Within returns the best use of at most that much money.
func (b *Budget) Within(limit float64) (Allocation, error) {
	return b.within(limit, new(effort(mostEffort)))
}

func (b *Budget) within(limit float64, left *effort) (Allocation, error) {
	allowed := limit * (1 + 1e-12)
	switch {
	case !(limit >= 0) || math.IsInf(limit, 1):
		return Allocation{}, fmt.Errorf("a limit is an amount of 0 or more: this plant can use from %s to %s", roundedUp(b.Floor.Money), roundedUp(b.Ceiling.Money))
	case allowed < b.Floor.Money:
		return Allocation{}, fmt.Errorf("the stated service levels and classes alone tie up %s, which is over the limit of %s: give at least that, or lower them",
			roundedUp(b.Floor.Money), human.Money(limit))
	}
	p := b.walk(func(next Point) bool { return next.Money <= allowed })
	if p.taken == len(b.steps) {
		return p.allocation(), nil
	}
	// The best buy no longer fits. The change goes to the next best that do.
	blocked := make([]bool, len(b.items))
	for _, s := range b.steps[p.taken:] {
		if blocked[s.item] {
			continue
		}
		if money, short := p.after(s.item); money <= allowed {
			p.money, p.short = money, short
			p.at[s.item]++
		} else {
			blocked[s.item] = true
		}
	}
	return b.perfected(p.allocation(), allowed, b.steps[p.taken].gain, left), nil
}

// roundedUp writes an amount that is enough when typed back.
func roundedUp(money float64) string {
	if money < 100 {
		return human.Money(float64(policy.RoundUp(money*100)) / 100)
	}
	return human.Money(math.Ceil(money * (1 - 1e-13)))
}

// Serving returns the cheapest best use of money that serves that share of the plant's units.
func (b *Budget) Serving(fillRate float64) (Allocation, error) {
	reaches := func(p Point) bool { return p.FillRate >= fillRate-1e-12 }
	if !(fillRate >= 0) || fillRate >= 1 || !reaches(b.Ceiling) {
		return Allocation{}, fmt.Errorf("no stock serves %s of the units: ask for 0 to %s", human.Percent(fillRate), human.Percent(fullFill))
	}
	before, last := b.Floor, b.Floor
	best := b.walk(func(next Point) bool {
		if reaches(last) {
			return false
		}
		before, last = last, next
		return true
	}).allocation()
	// In a small plant one step is a long way, and less money may do.
	left := new(effort(2 * mostEffort))
	for low := before.Money; len(b.items) <= smallPlant && best.Money-low > 1e-6*best.Money; {
		middle := (low + best.Money) / 2
		if a, _ := b.within(middle, left); reaches(a.Point) {
			best = a
		} else {
			low = middle
		}
	}
	return best, nil
}
