package server

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/eisf-lang/eisf/solver"
)

type settings struct {
	solver                       solver.Options
	inlayHints, proofDiagnostics bool
}

var defaultSettings = settings{solver: solver.Options{Strategy: solver.Auto, Budget: 1}, inlayHints: true}

// with reads settings given as {"eisf": {"budget": 2}}, {"eisf.budget": 2} or
// {"budget": 2}. One that is invalid keeps its value, and one that is missing
// takes that of fallback.
func (old settings) with(given loose, fallback settings) (settings, error) {
	next := old
	strategy := readSetting(given, "strategy", `"auto", "paper" or "compact"`, &next.solver.Strategy, fallback.solver.Strategy,
		func(text string) (solver.Strategy, bool) {
			strategy := solver.Strategy(text)
			return strategy, slices.Contains([]solver.Strategy{solver.Auto, solver.Paper, solver.Compact}, strategy)
		})
	budget := readSetting(given, "budget", "a positive number, or 0 for no limit", &next.solver.Budget, fallback.solver.Budget,
		func(budget float64) (float64, bool) { return cmp.Or(budget, solver.Unlimited), budget >= 0 })
	either := func(on bool) (bool, bool) { return on, true }
	hints := readSetting(given, "inlayHints", "true or false", &next.inlayHints, fallback.inlayHints, either)
	proofs := readSetting(given, "proofDiagnostics", "true or false", &next.proofDiagnostics, fallback.proofDiagnostics, either)
	return next, errors.Join(strategy, budget, hints, proofs)
}

// readSetting sets one, which is given as JSON of type J, unless parse refuses that.
func readSetting[J, T any](given loose, key, want string, setting *T, fallback T, parse func(J) (T, bool)) error {
	value := cmp.Or(given.at(name).at(key).value, given.object()[name+"."+key], given.object()[key])
	typed, isTyped := value.(J)
	switch parsed, valid := parse(typed); {
	case value == nil:
		*setting = fallback
	case isTyped && valid:
		*setting = parsed
	default:
		return fmt.Errorf("%s.%s must be %s", name, key, want)
	}
	return nil
}

func (s *server) didChangeConfiguration(params loose) {
	given := params.at("settings")
	s.mu.Lock()
	defer s.mu.Unlock()
	s.settingsSeen++
	s.configure(given)
	// Most clients that can be asked send no settings, only the news of a change.
	if len(given.object()) == 0 {
		s.fetchSettings()
	}
}

// fetchSettings asks the client for its settings, if it can be asked. The caller holds s.mu.
func (s *server) fetchSettings() {
	if !s.can.configuration {
		return
	}
	s.settingsSeen++
	asked := s.settingsSeen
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
			s.configure(given)
		}
		return nil
	})
}

// hasSection reports whether given has our section, which may be null if nothing is set.
func hasSection(given loose) bool {
	_, has := given.object()[name]
	return has
}

func (s *server) configureAtStart(given loose) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.configure(given)
	s.startSettings = s.settings
}

// configure applies the given settings. The caller holds s.mu.
func (s *server) configure(given loose) {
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
