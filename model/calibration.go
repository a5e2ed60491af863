package model

// Peers is what a plant's histories, taken together, teach about each one of them.
type Peers struct{}
