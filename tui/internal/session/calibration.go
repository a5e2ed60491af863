package session

import (
	"slices"

	"spares/model"
)

// calibration keeps what the plant's histories teach attached to every part that has one.
type calibration struct {
	peers    *model.Peers
	learning *task
}

// learnAtOnce is the number of parts up to which learning is too quick to be worth a second frame.
const learnAtOnce = 100

// Calibrating reports whether plans from history are still to be calibrated.
func (s *Session) Calibrating() bool { return s.learning != nil }

func histories(parts []*model.Part) []*model.History {
	var all []*model.History
	for _, p := range parts {
		if p.History != nil {
			all = append(all, p.History)
		}
	}
	return all
}

func (s *Session) calibrate() {
	if s.learning != nil {
		s.learning.cancel()
	}
	parts := s.parts
	if !slices.ContainsFunc(parts, func(p *model.Part) bool { return p.History != nil }) {
		return
	}
	if len(parts) <= learnAtOnce {
		s.attach(model.Learn(parts))
		return
	}
	t, _ := s.start("calibrating", func() { s.learning = nil })
	t.essential, s.learning = true, t
	s.Go(func() Call {
		peers := model.Learn(parts)
		return func() {
			if s.learning == t {
				t.cancel()
				s.attach(peers)
			}
		}
	})
}

func (s *Session) attach(peers *model.Peers) {
	preview := s.preview
	s.peers = peers
	s.setParts(s.withPeers(s.parts))
	s.preview, s.baseline, s.before = s.calibrated(preview), s.calibrated(s.baseline), s.calibrated(s.before)
}

func (s *Session) withPeers(parts []*model.Part) []*model.Part {
	attached := make([]*model.Part, len(parts))
	for i, p := range parts {
		attached[i] = s.calibrated(p)
	}
	return attached
}

func (s *Session) calibrated(p *model.Part) *model.Part {
	if p == nil || p.History == nil || p.Peers == s.peers {
		return p
	}
	c := *p // parts never change, so the copy may share their values
	c.Peers = s.peers
	return &c
}
