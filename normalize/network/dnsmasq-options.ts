// The options of dnsmasq 2.93, sorted by what `dnsmasq --test` says to each with and without a value.

const WITH_VALUE = `
  add-cpe-id addn-hosts address alias auth-peer auth-sec-servers auth-server auth-soa auth-ttl auth-zone
  bogus-nxdomain bridge-interface caa-record cache-rr cache-size cname conf-dir conf-script connmark-allowlist
  dhcp-boot dhcp-circuitid dhcp-duid dhcp-host dhcp-hostsdir dhcp-hostsfile dhcp-ignore dhcp-lease
  dhcp-lease-max dhcp-luascript dhcp-mac dhcp-match dhcp-name-match dhcp-option dhcp-option-force
  dhcp-option-pxe dhcp-optsdir dhcp-optsfile dhcp-pxe-vendor dhcp-range dhcp-relay dhcp-remoteid
  dhcp-reply-delay dhcp-script dhcp-scriptuser dhcp-split-relay dhcp-subscrid dhcp-ttl dhcp-userclass
  dhcp-vendorclass dns-forward-max dns-rr dnssec-limits dnssec-timestamp domain domain-suffix dumpfile dumpmask
  dynamic-host edns-packet-max except-interface filter-rr host-record hostsdir ignore-address interface
  interface-name ipset listen-address local local-ttl log-facility max-cache-ttl max-port max-tcp-connections
  max-ttl min-cache-ttl min-port mx-host mx-target naptr-record neg-ttl nftset no-dhcp-interface
  no-dhcpv4-interface no-dhcpv6-interface port port-limit ptr-record pxe-prompt pxe-service query-port ra-param
  rebind-domain-ok rev-server server servers-file shared-network srv-host synth-domain tag-if tftp-max tftp-mtu
  tftp-port-range tftp-root trust-anchor txt-record`

const WITHOUT_VALUE = `
  all-servers bind-dynamic bind-interfaces bogus-priv clear-on-reload conntrack dhcp-authoritative
  dhcp-client-update dhcp-fqdn dhcp-ignore-clid dhcp-no-override dhcp-rapid-commit dhcp-sequential-ip
  dns-loop-detect dnssec dnssec-debug dnssec-no-timecheck do-0x20-encode domain-needed enable-ra expand-hosts
  filterwin2k help keep-in-foreground leasefile-ro localise-queries localmx log-debug log-dhcp log-malloc
  no-0x20-encode no-daemon no-hosts no-ident no-negcache no-ping no-poll no-resolv no-round-robin proxy-dnssec
  quiet-dhcp quiet-dhcp6 quiet-ra quiet-tftp read-ethers rebind-localhost-ok script-arp script-on-renewal selfmx
  stop-dns-rebind strict-order strip-mac strip-subnet test tftp-lowercase tftp-no-blocksize tftp-no-fail
  tftp-secure tftp-single-port version`

const EITHER_WAY = `
  add-mac add-subnet bootp-dynamic conf-file connmark-allowlist-enable dhcp-alternate-port dhcp-broadcast
  dhcp-generate-names dhcp-ignore-names dhcp-leasefile dhcp-proxy dnssec-check-unsigned enable-dbus enable-tftp
  enable-ubus fast-dns-retry group leasequery local-service log-async log-queries pid-file resolv-file
  tftp-unique-root umbrella use-stale-cache user`

export type ValueNeed = 'needed' | 'refused' | 'optional'

let options: Map<string, ValueNeed> | undefined

export function dnsmasqOptions(): ReadonlyMap<string, ValueNeed> {
  const listed = (names: string, need: ValueNeed): [string, ValueNeed][] =>
    names
      .trim()
      .split(/\s+/)
      .map((name) => [name, need])
  options ??= new Map([
    ...listed(WITH_VALUE, 'needed'),
    ...listed(WITHOUT_VALUE, 'refused'),
    ...listed(EITHER_WAY, 'optional'),
  ])
  return options
}
