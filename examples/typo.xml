<domain type='kvm'>
  <name>db</name>
  <memory unit='GB'>1</memory>
  <os>
    <type arch='x86_64' machine='q35'>hvm</type>
  </os>
  <devices>
    <disk type='file' device='disk'>
      <driver name='qemu' type='qcow2' cahce='none'/>
      <source file='/var/lib/libvirt/images/db.qcow2'/>
      <target dev='vda'/>
    </disk>
    <interface type='network'>
      <source network='lab'/>
      <model type='e1000e'/>
      <driver queues='16'/>
    </interface>
  </devices>
</domain>
