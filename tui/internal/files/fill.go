package files

import (
	"fmt"
	"slices"

	"spares/data"
	"spares/model"
	"spares/model/field"
	"spares/model/human"
	"spares/tui/internal/widget"
)

// lacks reports whether a part has no value of its own in a field. A typed demand would
// outrank a part's history or failures, so only a part with none of those lacks one.
func lacks(p *model.Part, f *field.Field) bool {
	_, faulty := p.Fault(f)
	return !faulty && (!p.Has(f) || p.Assumed(f)) && (f != field.Demand || p.Source() == nil)
}

// askFill asks for a field, those that plans wait for first, and then for its value.
func (m *Manager) askFill() {
	parts := m.s.Parts()
	fields := slices.Clone(field.All())
	for _, need := range slices.Backward(data.Needs(parts)) {
		fields = slices.Insert(slices.DeleteFunc(fields, func(f *field.Field) bool { return f == need.Field }), 0, need.Field)
	}
	c := &chooser{title: "Fill in", text: "Which field? It is filled in for the parts that have none; the others keep theirs.", list: list{input: widget.NewInput("")}}
	for _, f := range fields {
		if f != field.Part && slices.ContainsFunc(parts, func(p *model.Part) bool { return lacks(p, f) }) {
			c.choices = append(c.choices, choice{f.Name, f.Help})
		}
	}
	c.pick = func(name string) { m.askValue(field.Named(name)) }
	m.s.Open(c)
}

func (m *Manager) askValue(f *field.Field) {
	count := 0
	for _, p := range m.s.Parts() {
		if lacks(p, f) {
			count++
		}
	}
	text := fmt.Sprintf("%s for the %s with none. %s", f.Label, human.Count(count, "part"), f.Help)
	m.s.Open(&widget.Prompt{Title: "Fill in", Text: text, Input: widget.NewInput(""), Accept: func(typed string) error {
		v, err := data.ParseValue(f, typed)
		if err != nil {
			return err
		}
		parts := slices.Clone(m.s.Parts())
		for i, p := range parts {
			if lacks(p, f) {
				parts[i] = p.With(f, v)
			}
		}
		m.s.Say("%s is now %s for %s. Press u to undo.", f.Label, f.Format(v), human.Count(count, "part"))
		m.s.EditAll("fill in "+f.Name, parts)
		return nil
	}})
}
