package cluster

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// selfSigned writes a certificate for 127.0.0.1 that is its own authority.
func selfSigned(t *testing.T) Settings {
	public, private, keyErr := ed25519.GenerateKey(nil)
	template := &x509.Certificate{
		NotAfter: time.Now().Add(time.Hour), IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}, IsCA: true, BasicConstraintsValid: true,
	}
	certificate, certificateErr := x509.CreateCertificate(rand.Reader, template, template, public, private)
	key, encodingErr := x509.MarshalPKCS8PrivateKey(private)
	folder := t.TempDir()
	files := Settings{Certificate: filepath.Join(folder, "cert.pem"), Key: filepath.Join(folder, "key.pem"), Authority: filepath.Join(folder, "cert.pem")}
	if err := errors.Join(keyErr, certificateErr, encodingErr,
		os.WriteFile(files.Certificate, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certificate}), 0o600),
		os.WriteFile(files.Key, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: key}), 0o600),
	); err != nil {
		t.Fatal(err)
	}
	return files
}

func TestTLSChecksBothSides(t *testing.T) {
	ours, theirs := selfSigned(t), selfSigned(t)
	b := newBed(t, ours)
	for name, settings := range map[string]Settings{
		"without an authority":     {Certificate: ours.Certificate, Key: ours.Key},
		"without a certificate":    {Authority: ours.Authority},
		"with another certificate": {Certificate: theirs.Certificate, Key: theirs.Key, Authority: ours.Authority},
	} {
		settings.URL = b.Address
		if _, err := Connect(t.Context(), settings, time.Minute, func(line string) { t.Errorf("%s: %s", name, line) }); err == nil {
			t.Errorf("a worker %s was let in", name)
		}
	}
	ours.URL = b.Address
	job, _ := b.offer([]byte("a"))
	b.work(b.connect(ours), capitals.hire)
	if result := receive(b, job.finished); string(result) != "A" || !strings.HasPrefix(b.Address, "tls://") {
		t.Errorf("the result from %s is %s", b.Address, result)
	}
}

func TestAnAddressInUseIsNamed(t *testing.T) {
	b := newBed(t, Settings{})
	_, err := Connect(t.Context(), Settings{URL: Embedded, Listen: strings.TrimPrefix(b.Address, "nats://")}, time.Minute, func(string) {})
	if err == nil || !strings.Contains(err.Error(), "address already in use") {
		t.Errorf("the error is %v", err)
	}
}
