package workbench

import (
	"strings"

	"spares/model"
	"spares/model/field"
	"spares/model/human"
	"spares/tui/internal/canvas"
	"spares/tui/internal/theme"
)

// The sizes at which the layout changes.
const (
	formWidth               = 32
	allWidth, allHeight     = 112, 27 // all three panes show
	listWidth, listFromHere = 22, 132 // and the list
)

func (m *screen) Draw(v canvas.View) {
	now, before := m.answers(m.s.Part()), m.answers(m.s.Before())
	all := v.Width() >= allWidth && v.Height() >= allHeight
	if m.hasList = all && v.Width() >= listFromHere; !m.hasList && m.focus == onList {
		m.focus = onForm
	}
	if m.methods != nil {
		m.methods.draw(v)
		return
	}
	m.drawHeadline(v.Sub(1, 0, v.Width()-2, 2), now, before)
	v = v.Below(2)
	switch {
	case m.zoomed:
		m.drawPane(v, m.shown, now, before)
	case all:
		m.drawAll(v, now, before)
	default:
		rows := v.Rows(2, canvas.Flex)
		m.drawStrip(rows[0], now, before)
		cols := rows[1].Cols(min(formWidth, v.Width()*2/5), canvas.Flex)
		m.drawForm(cols[0])
		m.drawPane(cols[1], m.shown, now, before)
	}
}

func (m *screen) drawAll(v canvas.View, now, before *answers) {
	extra := max(0, v.Width()-140) / 10
	if m.hasList {
		cols := v.Cols(listWidth+extra, canvas.Flex)
		m.list.DrawPane(cols[0], m.focus == onList)
		v = cols[1]
	}
	cols := v.Cols(formWidth+extra, canvas.Flex)
	m.drawForm(cols[0])
	rows := cols[1].Rows(4*canvas.Flex, 7*canvas.Flex)
	m.drawPane(rows[0], 0, now, before)
	for i, half := range rows[1].Cols(canvas.Flex, canvas.Flex) {
		m.drawPane(half, 1+i, now, before)
	}
}

func (m *screen) drawForm(v canvas.View) {
	box := canvas.Box{Title: m.s.Part().Title(), Focused: m.focus == onForm}
	if id := m.s.Part().ID; id != box.Title {
		box.Right = id
	}
	if m.s.Baseline() != nil {
		box.Footer = "baseline pinned"
	}
	spare := m.form.Draw(v.Box(box), m.focus != onList)
	if plan := m.s.Plan(); plan.Planned() && len(plan.Notes()) > 0 && spare.Height() >= 3 {
		spare.Text(0, 0, theme.Title, "What the plan rests on")
		y := 1
		for _, note := range plan.Notes() {
			y = spare.Wrap(y, theme.Muted, human.Sentence(note))
		}
	}
}

func (m *screen) drawPane(v canvas.View, i int, now, before *answers) {
	box := canvas.Box{Title: m.panes[i].name(), Focused: m.focus == onIteration+focus(i)}
	if now.flows() {
		m.panes[i].draw(v, box, now, before)
		return
	}
	why := "With no demand there is nothing to balance."
	if !now.own.Planned() {
		why = now.own.Advice()
	}
	v.Box(box).Inset(1, 1).Wrap(0, theme.Muted, why)
}

// drawStrip keeps each pane's name and headline numbers in view.
func (m *screen) drawStrip(v canvas.View, now, before *answers) {
	for i, col := range v.Inset(1, 0).Cols(9*canvas.Flex, 8*canvas.Flex, 8*canvas.Flex) {
		name := canvas.S(theme.Muted, "  "+m.panes[i].name())
		if i == m.shown {
			name = canvas.S(theme.Title, "▾ "+m.panes[i].name())
		}
		col.Spans(0, 0, name)
		if now.flows() {
			col.Spans(2, 1, m.panes[i].summary(now, before)...)
		} else {
			col.Text(2, 1, theme.Muted, human.None)
		}
	}
}

// drawHeadline says, on two rows, what to do and what comes of it.
func (m *screen) drawHeadline(v canvas.View, now, before *answers) {
	plan := &now.own
	if !plan.Planned() {
		v.Wrap(0, theme.Warning, plan.Advice())
		return
	}
	advice := v.Row(0)
	if m.zoomed {
		cols := advice.Cols(canvas.Flex, formWidth-2)
		advice = cols[0]
		m.form.DrawCurrent(cols[1])
	}
	advice.Spans(0, 0, adviceLine(now, before)...)
	x := v.Spans(0, 1, outcomeLine(now, before)...)
	if basis := m.basis(plan); x+1+canvas.Width(basis) <= v.Width() {
		v.Text(x+1, 1, theme.Muted, basis)
	}
}

func (m *screen) basis(plan *model.Plan) string {
	switch {
	case m.s.Calibrating() && plan.Source.Name == "history":
		return "Not yet calibrated."
	case plan.Source.Name == "typed":
		return plan.Method.Label + "."
	}
	return plan.Method.Label + ", from " + plan.Source.Name + "."
}

func adviceLine(now, before *answers) []canvas.Span {
	spans := []canvas.Span{canvas.S(theme.Strong, now.own.Advice())}
	if before != nil && before.own.HasPolicy() && before.own.Policy != now.own.Policy {
		was := before.own.Policy
		spans = append(spans, canvas.S(theme.Changed, " (was "+human.Int(was.OrderQty)+" at "+human.Int(was.ReorderPoint)+")"))
	}
	return spans
}

func outcomeLine(now, before *answers) []canvas.Span {
	plan, l := &now.own, &line{now: now, before: before}
	switch {
	case plan.Status == model.NoSolution:
		return l.text("Press m to adopt the recommended policy.").spans
	case plan.Rate == 0:
		return l.text("There is no demand.").spans
	}
	l.measure("fill_rate", ownPlan).text(" from the shelf")
	if !plan.Outcome.Meets(plan.Target) {
		l.as(theme.Bad, ", short of "+human.Percent(plan.Target))
	}
	if !plan.Priced {
		return l.text("; no price, so no cost.").spans
	}
	l.text(", for " + strings.TrimLeft(plan.Part.Text(field.Currency)+" ", " "))
	return l.measure("cost_true", ownPlan).text(" a year.").spans
}

// drawNotes draws up to rows of warnings at the bottom of the view, and returns what is left above them.
func drawNotes(v canvas.View, notes []string, rows int) canvas.View {
	var lines [][]canvas.Span
	for _, note := range notes {
		if wrapped := v.Lines(canvas.S(theme.Warning, "! "+human.Sentence(note))); len(lines)+len(wrapped) <= rows {
			lines = append(lines, wrapped...)
		}
	}
	return drawBelow(v, lines)
}

// drawBelow draws lines at the bottom of the view, and returns what is left above them.
func drawBelow(v canvas.View, lines [][]canvas.Span) canvas.View {
	top := max(0, v.Height()-len(lines))
	for i, spans := range lines {
		v.Spans(0, top+i, spans...)
	}
	return v.Sub(0, 0, v.Width(), top)
}
