package explain

import (
	"strings"

	"spares/model"
	"spares/model/dist"
	"spares/model/field"
	"spares/model/human"
)

// Plan returns the whole calculation of a plan: its demand, its inputs, the
// method's own working, and its policy on the yardstick.
func Plan(p *model.Plan) []*Sheet {
	if !p.Planned() {
		s := New("Not planned")
		s.Say("%s", p.Advice())
		return []*Sheet{s}
	}
	demand := Demand(&p.Inputs)
	if p.Rate == 0 {
		demand.Say("With no demand there is nothing to balance. %s", p.Advice())
		return []*Sheet{demand}
	}
	s := inputs(demand.Next("Lead-time demand and costs"), p)
	sheets := []*Sheet{demand, s}
	switch {
	case p.Iteration != nil:
		sheets = append(sheets, iteration(s, p)...)
	case p.Levels != nil:
		sheets = append(sheets, levels(s.Next("Poisson stock levels"), p))
	case p.Review != nil:
		sheets = append(sheets, review(s.Next("Periodic review"), p))
	case p.Method == model.EOQ || p.Method == model.RuleOfThumb:
		sheets = append(sheets, economic(s.Next(p.Method.Label), p))
	case p.Textbook != nil:
		s = s.Next("Its cost by Hadley and Whitin's formula")
		statedPolicy(s, p.Textbook, dist.Normal{Mean: p.Mean(), SD: p.SD()})
		textbookCost(s, p.Textbook)
		sheets = append(sheets, s)
	}
	if p.Status == model.OK {
		sheets = append(sheets, yardstick(s.Next("The policy on the one yardstick"), p))
	}
	return sheets
}

// Demand returns how the part's source reaches D, its demand a year. The inputs must have resolved.
func Demand(in *model.Inputs) *Sheet {
	s := New("Demand, from source " + in.Source.Name)
	p := in.Part
	switch {
	case in.Source.Name == "fleet":
		s.Given("n", p.Number(field.PerMachine), "parts in each machine")
		s.Given("m", p.Number(field.Machines), "machines")
		s.Given("H", p.Calendar().PerYear(field.Hour), "operating hours a year")
		s.Given("MTBF", field.MTBF.In(p.Value(field.MTBF), field.Hour, p.Calendar()), "operating hours between failures")
		s.Is("D", "{n}·{m}·{H}/{MTBF}", in.Rate, "units a year")
	case in.Source.Name == "typed" && !p.Has(field.Demand):
		s.Given("α", p.Number(field.GammaShape), "gamma shape")
		s.Given("β", p.Number(field.GammaScale), "gamma scale")
		s.Let("L", float64(in.LeadTime))
		s.Is("D", "{α}·{β}/{L}", in.Rate, "units a year")
	default:
		evidence(s, in)
	}
	return s
}

func inputs(s *Sheet, p *model.Plan) *Sheet {
	part := p.Part
	s.Let("D", p.Rate)
	s.Let("days", part.Calendar().Days(p.LeadTime))
	s.Let("days a year", part.Calendar().DaysPerYear)
	if p.Repairable && !part.Has(field.GammaShape) {
		s.Let("scrap", part.Number(field.ScrapRate))
		s.Let("repair time", float64(p.RepairTime))
		s.Let("lead time", part.Number(field.LeadTime))
		s.Is("L", "(1 − {scrap})·{repair time} + {scrap}·{lead time}", float64(p.LeadTime), "years until a failed part is made good")
	} else {
		s.Is("L", "{days}/{days a year}", float64(p.LeadTime), "the lead time in years")
	}
	s.Is("μ", "{D}·{L}", p.Mean(), "the mean of X, the demand in one lead time")

	s.Given("V", p.Variance, "the variance of a year's demand, which is D for Poisson demand")
	variance := "{V}·{L}"
	if p.LeadTimeSD > 0 {
		s.Given("sL", float64(p.LeadTimeSD), "the lead time's deviation in years")
		variance += " + {D}²·{sL}²"
	}
	if p.RateVariance > 0 {
		s.Given("U", p.RateVariance, "the variance of D itself, as D is an estimate")
		variance += " + {U}·{L}²"
	}
	s.Is("σ", "√("+variance+")", p.SD(), "the deviation of X")
	costs(s, p)
	if p.Target > 0 {
		s.Given("P", p.Target, "the service target")
	}
	s.Let("P", p.Chance())
	if assumed := p.Assumptions(); len(assumed) > 0 {
		s.Say("Assumed: %s.", strings.Join(assumed, ", "))
	}
	return s
}

func costs(s *Sheet, p *model.Plan) {
	part := p.Part
	if !p.Priced {
		s.Say("There is no price, so costs are counted in units of the price.")
	}
	s.Given("A", p.Order, "the cost of one order")
	if p.Price > 0 && part.Number(field.HoldingCost) == 0 {
		s.Let("rate", part.Number(field.HoldingRate))
		s.Let("price", p.Price)
		s.Is("h", "{rate}·{price}", p.Holding, "the cost of holding a unit for a year")
	} else {
		s.Given("h", p.Holding, "the cost of holding a unit for a year")
	}
	s.Let("k", p.Shortage)
	switch {
	case p.Shortage == 0:
	case part.Number(field.ShortageCost) == 0:
		s.Let("hours lost", part.Number(field.DowntimeHours))
		s.Let("hours produced", part.Number(field.ProductionHours))
		s.Let("output", part.Number(field.ProductionValue))
		s.Is("k", "{hours lost}/{hours produced}·{output}/{D}", p.Shortage, "the cost of a unit short")
	default:
		s.Given("k", p.Shortage, "the cost of a unit short")
	}
	if p.Waiting > 0 {
		s.Given("b", p.Waiting, "the cost of awaiting a unit for a year")
	}
}

func yardstick(s *Sheet, p *model.Plan) *Sheet {
	o, batch := p.Outcome, p.Batch()
	if p.Method == model.Recommended {
		smallest, largest := p.Limits.Range()
		goal := "has the lowest true cost"
		if p.Target > 0 {
			goal += " among those that serve " + human.Percent(p.Target) + " from the shelf"
		}
		s.Say("Of all whole r from -1 and all allowed Q from %s to %s, this pair %s.", human.Int(smallest), human.Int(largest), goal)
	}
	s.Say("X is %s, in whole units.", p.Count().Family())
	if batch.Single() {
		s.Say("Each request B is for one unit.")
	} else {
		s.Is("v", "{V}/{D}", batch.Lumpiness, "above 1, demand comes in lumps of logarithmic size B")
		s.Is("EB", "({v} − 1)/ln({v})", batch.Mean(), "the mean size of a request")
	}
	if p.Review != nil {
		s.Say("The position y is S after each review. Each line is averaged over the period, as X grows from L's demand to that of L + T.")
		s.Is("orders", "P(any demand in {T})/{T}", o.Orders, "orders a year")
	} else {
		s.Given("r", float64(p.Policy.ReorderPoint), "the reorder point")
		s.Given("Q", float64(p.Policy.OrderQty), "the order quantity")
		s.Say("The position y is equally likely to be any of r+1 … r+Q. Each line is averaged over y.")
		if batch.Single() {
			s.Is("orders", "{D}/{Q}", o.Orders, "orders a year")
		} else {
			s.Let("E min(B, Q)", batch.Covered(p.Policy.OrderQty)*batch.Mean())
			s.Is("orders", "{D}·{E min(B, Q)}/({Q}·{EB})", o.Orders, "orders a year")
		}
	}
	s.Is("on hand", "E max(y − X, 0)", o.OnHand, "the average stock")
	s.Is("waiting", "E max(X − y, 0)", o.Waiting, "units asked for and still awaited")
	s.Is("fill", "E min(B, max(y − X, 0))/E B", o.FillRate, "the fill rate: "+human.Percent(o.FillRate)+" of units come straight from the shelf")
	formula := "{A}·{orders} + {h}·{on hand}"
	if p.Shortage > 0 {
		s.Let("(1 − fill)", 1-o.FillRate)
		formula += " + {k}·{D}·{(1 − fill)}"
	}
	if p.Waiting > 0 {
		formula += " + {b}·{waiting}"
	}
	s.Is("cost", formula, o.Cost.Total(), "the true cost a year")
	s.Say("%s", p.Advice())
	return s
}
