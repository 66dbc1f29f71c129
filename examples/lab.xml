<network>
  <name>lab</name>
  <forward mode='nat'/>
  <ip address='192.168.50.1' prefix='24'>
    <dhcp>
      <range start='192.168.50.100' end='192.168.50.200'/>
      <host mac='52:54:00:6b:3c:58' name='web' ip='192.168.50.10'/>
      <host mac='52:54:00:6b:3c:59' name='db' ip='192.168.50.11'/>
    </dhcp>
  </ip>
</network>
