// Package repotest holds the tests that are about the repository as a whole:
// the direction of imports, and the links and Go snippets of the manual.
package repotest
