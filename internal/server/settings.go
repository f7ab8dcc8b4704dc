package server

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/eisf-lang/eisf/solver"
)

type settings struct {
	solver     solver.Options
	inlayHints bool
}

var defaultSettings = settings{solver: solver.Options{Strategy: solver.Auto, Budget: 1}, inlayHints: true}

// with reads settings given as {"eisf": {"budget": 2}}, {"eisf.budget": 2} or
// {"budget": 2}. One that is invalid keeps its value, and one that is missing
// takes that of fallback.
func (old settings) with(given loose, fallback settings) (settings, error) {
	object, _ := given.value.(map[string]any)
	lookup := func(key string) any {
		for _, value := range []any{given.at(name).at(key).value, object[name+"."+key], object[key]} {
			if value != nil {
				return value
			}
		}
		return nil
	}
	var faults []error
	next := old
	if lookup("strategy") == nil {
		next.solver.Strategy = fallback.solver.Strategy
	}
	if lookup("budget") == nil {
		next.solver.Budget = fallback.solver.Budget
	}
	if lookup("inlayHints") == nil {
		next.inlayHints = fallback.inlayHints
	}
	read := func(key, want string, set func(value any) bool) {
		if value := lookup(key); value != nil && !set(value) {
			faults = append(faults, fmt.Errorf("%s.%s must be %s", name, key, want))
		}
	}
	read("strategy", `"auto", "paper" or "compact"`, func(value any) bool {
		strategy := solver.Strategy(loose{value}.text())
		known := slices.Contains([]solver.Strategy{solver.Auto, solver.Paper, solver.Compact}, strategy)
		if known {
			next.solver.Strategy = strategy
		}
		return known
	})
	read("budget", "a positive number, or 0 for no limit", func(value any) bool {
		budget, isNumber := value.(float64)
		switch {
		case !isNumber || budget < 0:
			return false
		case budget == 0:
			budget = solver.Unlimited
		}
		next.solver.Budget = budget
		return true
	})
	read("inlayHints", "true or false", func(value any) bool {
		on, isBool := value.(bool)
		if isBool {
			next.inlayHints = on
		}
		return isBool
	})
	return next, errors.Join(faults...)
}

func (s *server) didChangeConfiguration(raw []byte) error {
	var params loose
	if err := json.Unmarshal(raw, &params.value); err != nil {
		return err
	}
	given := params.at("settings")
	s.configure(given)
	// Most clients that can be asked send no settings, only the news of a change.
	if object, _ := given.value.(map[string]any); len(object) == 0 {
		s.fetchSettings()
	}
	return nil
}

// fetchSettings asks the client for its settings, if it can be asked.
func (s *server) fetchSettings() {
	if !s.can.configuration {
		return
	}
	s.mu.Lock()
	s.settingsSeen++
	asked := s.settingsSeen
	s.mu.Unlock()
	s.spawn(func() error {
		answers, err := s.client.Configuration(s.ctx, &protocol.ConfigurationParams{
			Items: []protocol.ConfigurationItem{{Section: new(name)}},
		})
		if err != nil || len(answers) == 0 {
			return err
		}
		var given loose
		if err := json.Unmarshal(answers[0], &given.value); err != nil {
			return err
		}
		s.mu.Lock()
		defer s.mu.Unlock()
		if !hasSection(given) { // as asked, though some clients answer with all their settings
			given = loose{map[string]any{name: given.value}}
		}
		if asked == s.settingsSeen {
			s.configureLocked(given)
		}
		return nil
	})
}

// hasSection reports whether given has our section, which may be null if nothing is set.
func hasSection(given loose) bool {
	object, _ := given.value.(map[string]any)
	_, has := object[name]
	return has
}

func (s *server) configureAtStart(given loose) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.configureLocked(given)
	s.startSettings = s.settings
}

func (s *server) configure(given loose) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.settingsSeen++
	s.configureLocked(given)
}

func (s *server) configureLocked(given loose) {
	// A whole section leaves out what the user has removed; loose keys change only themselves.
	fallback := s.settings
	if hasSection(given) {
		fallback = s.startSettings
	}
	next, err := s.settings.with(given, fallback)
	if err != nil {
		s.tell(protocol.MessageTypeWarning, err.Error())
	}
	if next == s.settings {
		return
	}
	s.settings = next
	s.session.DropBackgroundWork()
	for _, f := range s.files {
		s.revise(f, f.current.revision)
	}
	if len(s.files) > 0 {
		s.refreshAnnotations()
	}
}
