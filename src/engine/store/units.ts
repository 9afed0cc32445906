/** The service's units, as `id=abbreviation`, one quantity after another. */
const UNITS = [
  'meter per square second=m/s2;millimeter per square second=mm/s2;gram mole=gmol;kilogram mole=kmol;mole=mol;',
  'pound mole=lbmol;radian per second=rad/s;revolution per minute=rpm;acre=acre;hectare=ha;square centimeter=cm2;',
  'square foot=ft2;square inch=in2;square kilometer=km2;square meter=m2;square mile=mi2;square millimeter=mm2;',
  'square yard=yd2;byte=B;exabyte=EB;exbibyte=EiB;gibibyte=GiB;gigabyte=GB;kibibyte=KiB;kilobyte=kB;mebibyte=MiB;',
  'megabyte=MB;pebibyte=PiB;petabyte=PB;tebibyte=TiB;terabyte=TB;yobibyte=YiB;yottabyte=YB;zebibyte=ZiB;',
  'zettabyte=ZB;decisiemens per meter=dS/m;microsiemens per centimeter=µS/cm;siemens per meter=S/m;',
  'gram per cubic meter=g/m3;gram per liter=g/L;kilogram per cubic meter=kg/m3;kilogram per liter=kg/L;',
  'microgram per cubic meter=µg/m3;pound per US gallon=lb/US gal;pound per barrel=lb/bbl;',
  'pound per cubic foot=lb/ft3;tonne per cubic meter=t/m3;pascal second=Pa*s;poise=P;Ampere hour=Ah;coulomb=C;',
  'ampere=A;milliampere=mA;kilovolt=kV;megavolt=MV;millivolt=mV;volt=V;ohm=Ω;British thermal unit=Btu;calorie=cal;',
  'gigajoule=GJ;gigawatt hour=GWh;joule=J;kilocalorie=kcal;kilojoule=kJ;kilowatt hour=kWh;megajoule=MJ;',
  'megawatt hour=MWh;million British thermal unit=MM Btu;million calorie=MMcal;milliwatt hour=mWh;newton meter=Nm;',
  'watt hour=Wh;watt second=Ws;joule per meter=J/m;watt-hours per mile=Wh/mi;',
  'British thermal unit per degree Fahrenheit=Btu/°F;British thermal unit per degree Rankine=Btu/°R;',
  'joule per kelvin=J/K;kilojoule per kelvin=kJ/K;dyne=dyne;kilogram-force=kgf;newton=N;pound-force=lbf;hertz=Hz;',
  'lux=Lx;watt per square meter=W/m2;International nautical mile=nmi;centimeter=cm;foot=ft;inch=in;kilometer=km;',
  'meter=m;micrometer=μm;mile=mi;millimeter=mm;nanometer=nm;sixteenth of an inch=sxi;yard=yd;candela=cd;gram=g;',
  'kilogram=kg;long ton=lton;milligram=mg;million pound=MM lb;ounce=oz;pound=lb;short ton=ston;thousand pound=klb;',
  'ton=ton;tonne=t;gram per second=g/s;kilogram per hour=kg/h;kilogram per second=kg/s;long ton per day=lton/d;',
  'million pound per day=MMlb/d;pound per day=lb/d;pound per second=lb/s;short ton per day=ston/d;',
  'thousand pound per day=klb/d;tonne per day=t/d;gram mole per second=gmol/s;kilogram mole per second=kmol/s;',
  'mole per second=mol/s;pound mole per second=lbmol/s;gram per gram mole=g/gmol;',
  'kilogram per kilogram mole=kg/kmol;kilogram per mole=kg/mol;pound per pound mole=lb/lbmol;degree=°;radian=rad;',
  'revolution=r;British thermal unit per hour=Btu/h;calorie per second=cal/s;gigawatt=GW;horsepower=hp;',
  'joule per second=J/s;kilojoule per hour=kJ/h;kilowatt=kW;megajoule per hour=MJ/h;megawatt=MW;',
  'million British thermal unit per day=MM Btu/d;million British thermal unit per hour=MM Btu/h;',
  'million calorie per hour=MMcal/h;watt=W;atmosphere=atm;bar=bar;hectopascal=hPa;inches of mercury=inHg;',
  'kilogram-force per square centimeter=kgf/cm2;kilogram-force per square meter=kgf/m2;kilopascal=kPa;',
  'millibar=mbar;millimeter of mercury=mmHg;newton per square meter=N/m2;pascal=Pa;pound-force per square inch=psi;',
  'pound-force per square inch (customary)=psia;torr=torr;count=count;count per cubic meter=Count/m3;',
  'count per liter=Count/L;decimal=decimal;parts per billion=ppb;parts per million=ppm;percent=%;',
  'inverse centimeter=cm-1;inverse meter=m-1;British thermal unit per pound=Btu/lb;joule per gram=J/g;',
  'joule per kilogram=J/kg;kilocalorie per kilogram=kcal/kg;kilojoule per kilogram=kJ/kg;kilojoule per pound=kJ/lb;',
  'British thermal unit per pound degree Fahrenheit=Btu/(lb °F);',
  'British thermal unit per pound degree Rankine=Btu/(lb °R);joule per gram kelvin=J/(g K);',
  'joule per kilogram kelvin=J/(kg K);kilojoule per kilogram kelvin=kJ/(kg K);cubic centimeter per gram=cm3/g;',
  'cubic foot per pound=ft3/lb;cubic meter per kilogram=m3/kg;International nautical mile per hour=nmi/h;',
  'centimeter per second=cm/s;foot per second=ft/s;kilometer per hour=km/h;meter per minute=m/min;',
  'meter per second=m/s;mile per hour=mi/h;millimeter per second=mm/s;degree Celsius=°C;degree Fahrenheit=°F;',
  'degree Rankine=°R;kelvin=K;delta degree Celsius=delta °C;delta degree Fahrenheit=delta °F;',
  'delta degree Rankine=delta °R;delta kelvin=delta K;day=d;hour=h;minute=min;month=month;second=s;week=week;',
  'year=yr;Imperial gallon=Imp gal;US gallon=US gal;acre foot=acre ft;barrel=bbl;bushel=bu;cubic centimeter=cm3;',
  'cubic foot=ft3;cubic meter=m3;kiloliter=kL;liter=L;megaliter=M L;milliliter=mL;million US gallon=US Mgal;',
  'million barrel=MMbbl;million imperial gallon=Imp Mgal;thousand US gallon=US kgal;thousand barrel=kbbl;',
  'thousand cubic meter=k m3;thousand imperial gallon=Imp kgal;Imperial gallon per day=Imp gal/d;',
  'Imperial gallon per minute=Imp gal/min;US gallon per day=US gal/d;US gallon per minute=US gal/min;',
  'barrel per day=bbl/d;cubic centimeter per second=cm3/s;cubic foot per hour=ft3/h;cubic foot per minute=ft3/min;',
  'cubic foot per second=ft3/s;cubic meter per day=m3/d;cubic meter per hour=m3/h;cubic meter per second=m3/s;',
  'liter per day=l/d;liter per hour=l/h;liter per minute=l/min;liter per second=L/s;',
  'thousand Imperial gallon per hour=Imp kgal/h;thousand Imperial gallon per minute=Imp kgal/min;',
  'thousand US gallon per hour=US kgal/h;thousand US gallon per minute=US kgal/min;thousand barrels per day=kbbl/d;',
];

export interface Unit {
  id: string;
  abbreviation: string;
}

const units = UNITS.join('')
  .split(';')
  .filter(Boolean)
  .map((pair): Unit => {
    const [id = '', abbreviation = ''] = pair.split('=');
    return { id, abbreviation };
  });
const bySpelling = new Map([
  ...units.map((unit) => [unit.abbreviation, unit] as const),
  ...units.map((unit) => [unit.id, unit] as const),
]);

export const knownUnits = (): readonly Unit[] => units;

/** A unit by id or abbreviation, case included. Any other text is its own id and abbreviation. */
export function unitOf(text: string | undefined): Unit | undefined {
  return text ? (bySpelling.get(text) ?? { id: text, abbreviation: text }) : undefined;
}
