package mapserver

import (
	"errors"
	"fmt"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
)

// admit refuses a request that another site may have made through the user's browser.
func (s *Server) admit(r *http.Request) error {
	if !s.answersTo(r.Host) {
		return refusal{http.StatusForbidden, fmt.Errorf("this server does not answer to the name %q; use its address", r.Host)}
	}
	if fromAnotherSite(r) {
		return refusal{http.StatusForbidden, errors.New("requests from other sites are refused")}
	}
	return nil
}

// answersTo stops DNS rebinding, by which a site points its own name at this
// server. That takes a name, so any address may pass.
func (s *Server) answersTo(hostAndPort string) bool {
	host := (&url.URL{Host: hostAndPort}).Hostname()
	if _, err := netip.ParseAddr(host); err == nil {
		return true
	}
	isHost := func(name string) bool { return name != "" && strings.EqualFold(name, host) }
	return isHost("localhost") || slices.ContainsFunc(s.hosts, isHost)
}

// fromAnotherSite covers reads too, which http.CrossOriginProtection lets pass.
// A program sends neither header.
func fromAnotherSite(r *http.Request) bool {
	if origin := r.Header.Get("Origin"); origin != "" {
		return !strings.EqualFold(origin, "http://"+r.Host) && !strings.EqualFold(origin, "https://"+r.Host)
	}
	site := r.Header.Get("Sec-Fetch-Site")
	followsLink := r.Method == http.MethodGet && r.URL.Path == "/" && r.Header.Get("Sec-Fetch-Dest") == "document"
	return (site == "cross-site" || site == "same-site") && !followsLink
}
