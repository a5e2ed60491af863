package model

import "spares/model/field"

// A Class is a criticality class.
type Class struct {
	Name   string  // A to D
	From   float64 // the least index in the class
	Target float64 // its service target
}

// Classes returns the criticality classes, the most critical first.
func Classes() [4]Class {
	return [4]Class{{"A", 4, 0.99}, {"B", 3, 0.95}, {"C", 2, 0.90}, {"D", 1, 0.75}}
}

// Questions returns the fields of the five criticality questions, each scored from 1 to 5.
func Questions() [5]*field.Field {
	return [5]*field.Field{field.RCS1, field.RCS2, field.RCS3, field.RCS4, field.RCS5}
}

// Criticality is how much a part matters. The zero value means that nobody has said.
type Criticality struct {
	Class
	Index float64 // 0 where the class was given directly
}

// Criticality returns the part's stated class or index, else the weighted mean
// of its scores once every question that has weight is scored.
func (p *Part) Criticality() Criticality {
	stated := p.Value(field.Criticality)
	index := stated.Number
	if scored := p.scoreIndex(); scored > 0 && (!p.Has(field.Criticality) || p.Assumed(field.Criticality)) {
		stated, index = field.Value{}, scored
	}
	for _, class := range Classes() {
		if class.Name == stated.Text || index >= class.From-1e-9 {
			return Criticality{class, index}
		}
	}
	return Criticality{}
}

func (p *Part) hasScores() bool {
	for _, question := range Questions() {
		if p.Has(question) {
			return true
		}
	}
	return false
}

func (p *Part) scoreIndex() float64 {
	if !p.hasScores() {
		return 0
	}
	weights, _ := field.ParseWeights(p.Text(field.RCSWeights)) // checked when it was set
	var sum, total float64
	for i, question := range Questions() {
		if weights[i] > 0 && !p.Has(question) {
			return 0
		}
		sum += weights[i] * p.Number(question)
		total += weights[i]
	}
	return sum / total
}
