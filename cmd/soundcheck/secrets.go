package main

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var (
	queueURL = regexp.MustCompile(`(?i)^\s*(nats|tls|wss?)://`)
	// userInfo matches the credentials of a URL, and those of an address with no scheme.
	userInfo = regexp.MustCompile(`(?i)(?:nats|tls|wss?|https?):/+([^,]+)@|^(?:--?[\w-]+=)?([^\s:/=]+:\S+)@[\w.-]+(?::\d+)?$`)
)

// refuseURLs keeps a queue's URL from being taken for the name of a file or a folder.
func refuseURLs(args []string) error {
	if slices.ContainsFunc(args, queueURL.MatchString) {
		return errors.New("an argument is the URL of a queue: give it as --queue URL")
	}
	return nil
}

// hiding returns what takes the credentials in args out of a message, which may quote any of them.
func hiding(args []string) *strings.Replacer {
	var pairs []string
	for _, arg := range args {
		for _, match := range userInfo.FindAllStringSubmatch(arg, -1) {
			secret := match[1] + match[2] + "@"
			quoted := strconv.Quote(secret)
			pairs = append(pairs, secret, "***@", quoted[1:len(quoted)-1], "***@")
		}
	}
	return strings.NewReplacer(pairs...)
}
